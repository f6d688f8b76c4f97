#include "study/model_study.h"

#include <nlohmann/json.hpp>
#include <numeric>

#include "domains/declustering.h"
#include "io/target_csv.h"
#include "study/value_pictures.h"

namespace isolith {
namespace {

std::vector<CategoryVolume> volumes_of(const RockModel& model, const Samples& samples, const Targets& targets,
                                       Progress& progress) {
  const auto counts = count_categories(model.categories, samples.category_names.size());
  const double total = std::max(1.0, std::accumulate(counts.begin(), counts.end(), 0.0));
  const auto logged = category_proportions(
      samples, samples.lengths.empty() ? std::vector(samples.size(), 1.0) : samples.lengths);
  const double each = targets.grid() ? targets.grid()->cell_volume() : no_data;
  std::vector<CategoryVolume> volumes;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    volumes.push_back({samples.category_names[k], counts[k], each * counts[k], counts[k] / total, logged[k]});
    if (counts[k] == 0 && targets.grid()) {
      progress.warn(fmt::format(
          "\"{}\" is logged but takes no block. It may lie outside the grid, or be thinner than a block.",
          samples.category_names[k]));
    }
  }
  return volumes;
}

void write_model_blocks(StudyFolder& folder, const RockModel& model, const std::vector<std::string>& names,
                        const Targets& targets, Progress& progress) {
  std::vector<TargetColumn> columns{{.name = "category", .codes = model.categories, .labels = names}};
  std::ranges::move(columns_of(model.probabilities, "p_", names), std::back_inserter(columns));
  std::ranges::move(columns_of(model.distances, "d_", names), std::back_inserter(columns));
  write_target_csv(folder.file("blocks.csv"), targets, columns, progress);
}

}  // namespace

Parameters parameters_of(ModelStudy& study) {
  return Parameters{parameter("category", study.category,
                              {.help = "The column of rock types", .syntax = "COLUMN", .required = true})} +
         parameters_of(study.output) + parameters_of(study.input) + parameters_of(study.targets) +
         parameters_of(study.options);
}

ModelOutcome write_model(ModelStudy& study, StudyFolder& folder, nlohmann::ordered_json& results,
                         Progress& progress) {
  const Samples samples = read_samples(study.input, {.category = study.category}, progress);
  if (samples.composite) study.input.composite = samples.composite;
  const Targets targets = read_targets(study.targets, samples.points, study.input, progress);
  const RockModel model = model_rocks(samples, targets, study.options, progress);
  study.options = model.chosen;

  if (study.output.wants("blocks"))
    write_model_blocks(folder, model, samples.category_names, targets, progress);
  if (study.output.wants("pictures"))
    write_sections(folder, "model", draw_sections(targets, model.categories, samples, study.category));
  ModelOutcome outcome{volumes_of(model, samples, targets, progress)};
  results = {
      {"categories", samples.category_names}, {"samples", samples.size()}, {"targets", targets.size()}};
  for (const auto& each : outcome.volumes) {
    if (targets.grid()) results["volumes"][each.name] = {{"estimate", each.volume}};
    results["proportions"][each.name] = {{"estimate", each.share}};
  }
  results["regularisation"] = model.regularisation;
  return outcome;
}

ModelOutcome run_study(const ModelStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  ModelStudy given = study, chosen = study;
  nlohmann::ordered_json results;
  ModelOutcome outcome = write_model(chosen, folder, results, progress);
  folder.commit("model", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
