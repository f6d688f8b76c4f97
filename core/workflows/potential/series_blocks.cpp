#include "workflows/potential/series_blocks.h"

namespace isolith {

BlockModel series_blocks(const SeriesModel& model, Targets targets) {
  BlockModel blocks{std::move(targets),
                    {{.name = "category", .codes = model.categories, .labels = model.units().names},
                     {"potential", model.potential}}};
  if (!model.variance.empty()) blocks.columns.push_back({"variance", model.variance});
  return blocks;
}

}  // namespace isolith
