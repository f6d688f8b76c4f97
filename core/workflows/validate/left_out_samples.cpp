#include "workflows/validate/left_out_samples.h"

namespace isolith {

BlockModel left_out_samples(const Samples& samples, const Validation& validation) {
  const auto& names = samples.category_names;
  BlockModel table{Targets(samples.points)};
  auto& columns = table.columns;
  if (!samples.hole_names.empty())
    columns.push_back({.name = "hole", .codes = samples.holes, .labels = samples.hole_names});
  if (!samples.lengths.empty()) columns.push_back({"length", samples.lengths});
  columns.push_back({"fold", std::vector<double>(validation.folds.begin(), validation.folds.end())});
  columns.push_back({.name = "logged", .codes = samples.categories, .labels = names});
  columns.push_back({.name = "modelled", .codes = validation.categories, .labels = names});
  table.add_family("p", validation.probabilities, names);
  return table;
}

}  // namespace isolith
