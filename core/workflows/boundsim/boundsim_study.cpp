#include "workflows/boundsim/boundsim_study.h"

#include <nlohmann/json.hpp>

#include "base/memory.h"
#include "data/block_model.h"
#include "interpolation/surfaces/topography.h"
#include "workflows/boundsim/boundsim_output.h"

namespace isolith {

Parameters parameters_of(BoundsimStudy& study) {
  return Parameters{parameter("category", study.category,
                              {.help = "The column of rock types", .syntax = "COLUMN", .required = true})} +
         parameters_of(study.options) + parameters_of(study.output) + parameters_of(study.input) +
         parameters_of(study.targets) + parameters_of(study.control);
}

BoundsimOutcome run_study(const BoundsimStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  BoundsimStudy given = study, chosen = study;
  Samples samples = read_samples(study.input, {.category = study.category}, progress);
  if (samples.composite) chosen.input.composite = samples.composite;
  const Targets targets = read_targets(chosen.targets, samples, study.input, progress);
  require_target_memory(targets.size(), 40, "Modelling");
  const auto topography = read_topography(study.control, study.input, samples, progress);
  const auto ground = topography ? under_ground(targets, *topography, progress) : std::vector<bool>();
  const BoundsimModel model =
      boundsim(samples, topography ? some_targets(targets, ground) : targets, study.options, progress);
  chosen.options = model.chosen;
  nlohmann::ordered_json results;
  BoundsimOutcome outcome = write_boundsim(folder, study.output, model, targets, ground, results, progress);
  folder.commit("boundsim", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
