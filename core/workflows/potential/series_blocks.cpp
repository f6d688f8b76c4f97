#include "workflows/potential/series_blocks.h"

#include "workflows/model/faults/block_numbers.h"

namespace isolith {

BlockModel series_blocks(const SeriesModel& model, Targets targets) {
  BlockModel blocks{std::move(targets),
                    {{.name = "category", .codes = model.categories, .labels = model.units().names},
                     {"potential", model.potential}}};
  if (!model.variance.empty()) blocks.columns.push_back({"variance", model.variance});
  add_fault_blocks(blocks, model.fitted);
  return blocks;
}

}  // namespace isolith
