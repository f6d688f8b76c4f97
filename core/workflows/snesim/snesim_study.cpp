#include "workflows/snesim/snesim_study.h"

#include <nlohmann/json.hpp>

#include "geology/extrapolated_part.h"
#include "simulation/snesim/chosen_path.h"
#include "simulation/snesim/snesim.h"

namespace isolith {
namespace {

Samples read_hard_data(const SnesimStudy& study, Progress& progress) {
  if (study.samples.given() == study.category.empty()) {
    throw ParameterError("category", study.category.empty()
                                         ? "name the samples' column of categories."
                                         : "names a column of the samples, but none are given; the training "
                                           "image's column is --image-column.");
  }
  return study.category.empty() ? Samples() : read_samples(study.samples, {study.category}, progress);
}

Targets read_snesim_targets(SnesimStudy& study, const TrainingImage& image, Samples& samples,
                            Progress& progress) {
  if (!study.targets.grid && study.targets.block.empty()) {
    study.targets.grid = image.grid;
    progress.note(fmt::format("The grid is the training image's: --grid {}.", image.grid.text()));
  } else if (!study.targets.grid && samples.size() == 0) {
    throw ParameterError("block", "lays a grid over the samples, but none are given; use --grid.");
  }
  Targets targets = read_targets(study.targets, samples, study.samples, progress);
  return without_air(std::move(targets), read_topography(study.ground, study.samples, samples, progress),
                     progress);
}

nlohmann::ordered_json image_json(const TrainingImage& image) {
  nlohmann::ordered_json out{{"size", image.grid.counts}};
  const auto shares = image.proportions();
  for (std::size_t k = 0; k < shares.size(); ++k) out["proportions"][image.category_names[k]] = shares[k];
  return out;
}

}  // namespace

Parameters parameters_of(SnesimStudy& study) {
  auto targets = parameters_of(study.targets);
  std::erase_if(targets, [](const Parameter& each) { return each.name == "at"; });
  return parameters_of(study.image) + parameters_of(study.samples) +
         Parameters{parameter("category", study.category,
                              {.help = "The samples' column of categories", .syntax = "COLUMN"})} +
         targets + parameters_of(study.ground) + parameters_of(study.options) + parameters_of(study.blocks) +
         parameters_of(study.run) +
         Parameters{extrapolation_parameter(study.extrapolation_distance), density_parameter(study.density)} +
         mass_parameters(study.units) + parameters_of(study.output);
}

RealizationResults run_study(const SnesimStudy& study, Progress& progress) {
  check_options(study);
  SnesimStudy given = study;
  SnesimStudy chosen = study;
  StudyFolder folder(study.output.out);
  const TrainingImage image = read_training_image(study.image, study.samples, progress);
  Samples samples = image.recoded(read_hard_data(study, progress));
  const Targets targets = read_snesim_targets(chosen, image, samples, progress);
  SnesimData data = read_snesim_data(study.blocks, image, targets, targets.grid().value_or(Grid()),
                                     study.samples, progress);
  data.samples = samples;
  chosen.options = with_chosen_path(study.options, image, targets, data, progress);
  if (study.options.servo > 0 && study.run.realizations > 1) progress.note(servo_note);

  samples.units = study.units.or_else(samples.units);
  CategoryOutput output(folder, study.output, targets, study.run, image.category_names, study.density,
                        std::move(samples));
  output.count_beyond(chosen.extrapolation_distance);
  snesim(image, targets, data, chosen.options, study.run, output.sink(), progress);
  nlohmann::ordered_json results{{"training_image", image_json(image)}};
  auto outcome = output.finish(results, progress);
  folder.commit("snesim", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
