#include "simulation/summaries/summary_options.h"

#include <fmt/core.h>

#include <set>

#include "base/error.h"

namespace isolith {

Parameters parameters_of(SummaryOptions& options) {
  return Parameters{
             parameter("quantiles", options.quantiles,
                       {.help = "Quantiles of the realizations at each block or point, such as 0.1,0.5,0.9",
                        .syntax = "P,...",
                        .limits = {.minimum = 0, .maximum = 1}}),
             parameter("cutoffs", options.cutoffs,
                       {.help = "Cut-off grades: each gets the probability of reaching it at each block or "
                                "point, and a "
                                "row of the grade-tonnage table",
                        .syntax = "GRADE,..."}),
             density_parameter(options.density)} +
         grade_and_mass_parameters(options.units);
}

void require_no_value_options(const SummaryOptions& options) {
  if (options.quantiles.empty() && options.cutoffs.empty()) return;
  throw ParameterError(options.cutoffs.empty() ? "quantiles" : "cutoffs",
                       "is for values, and these realizations are categories.");
}

SummaryOptions without_repeats(SummaryOptions options) {
  for (auto* list : {&options.quantiles, &options.cutoffs}) {
    std::set<double> seen;
    std::erase_if(*list, [&](double value) { return !seen.insert(value).second; });
  }
  return options;
}

std::vector<std::string> summary_names(const SummaryOptions& options) {
  std::vector<std::string> names{"etype", "variance"};
  for (const double cutoff : options.cutoffs) names.push_back(fmt::format("p_above_{}", cutoff));
  for (const double p : options.quantiles) names.push_back(fmt::format("q_{}", p));
  return names;
}

}  // namespace isolith
