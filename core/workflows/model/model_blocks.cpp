#include "workflows/model/model_blocks.h"

#include "workflows/model/faults/block_numbers.h"

namespace isolith {

BlockModel rock_blocks(const RockModel& model, const std::vector<std::string>& rocks, Targets targets,
                       std::vector<bool> ground) {
  BlockModel blocks{std::move(targets),
                    {{.name = "category", .codes = model.categories, .labels = rocks}},
                    std::move(ground)};
  blocks.add_family("p", model.probabilities, rocks);
  blocks.add_family("d", model.distances, rocks);
  if (model.fitted.geology().extrapolation_distance)
    blocks.columns.push_back(flag_column("extrapolated", model.extrapolated));
  add_fault_blocks(blocks, model.fitted);
  return blocks;
}

void add_ensemble(BlockModel& blocks, const Ensemble& ensemble) {
  if (!ensemble.simulator) return;
  blocks.columns.push_back({"entropy", ensemble.entropy});
  blocks.columns.push_back(flag_column("zone", ensemble.zone));
  if (!ensemble.etype.empty()) blocks.columns.push_back({"etype", ensemble.etype});
}

}  // namespace isolith
