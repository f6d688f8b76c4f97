#include "study/model_study.h"

#include <nlohmann/json.hpp>
#include <numeric>

#include "base/error.h"
#include "domains/declustering.h"
#include "domains/topography.h"
#include "io/target_csv.h"
#include "study/model_report.h"
#include "study/modelled_deposit.h"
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

std::vector<TargetColumn> model_columns(const ModelledDeposit& deposit, const Ensemble& ensemble) {
  const RockModel& model = deposit.model;
  const auto& names = deposit.samples.category_names;
  std::vector<TargetColumn> columns{{.name = "category", .codes = model.categories, .labels = names}};
  std::ranges::move(columns_of(model.probabilities, "p_", names), std::back_inserter(columns));
  std::ranges::move(columns_of(model.distances, "d_", names), std::back_inserter(columns));
  static const std::vector<std::string> flags{"0", "1"};
  if (!model.extrapolated.empty())
    columns.push_back({.name = "extrapolated", .codes = model.extrapolated, .labels = flags});
  std::ranges::move(ensemble_columns(ensemble), std::back_inserter(columns));
  return columns;
}

Samples read_categorised(const ModelStudy& study, Progress& progress) {
  const bool graded = study.uncertainty.realizations && !study.category.empty();
  const bool shells = (!study.value.empty() && !graded) || !study.shells.cutoffs.empty();
  if (shells == !study.category.empty() || (shells && study.value.empty())) {
    throw ParameterError(
        "category",
        "give either the column of rock types, or --value and --cutoffs for grade shells. With "
        "--realizations, --category and --value simulate grades inside the rocks.");
  }
  Samples samples = read_samples(
      study.input, {.category = study.category, .value = shells ? study.value : "", .composited = shells},
      progress);
  return shells ? grade_classes(std::move(samples), study.shells) : samples;
}

/// Which targets are rock. Empty without a topography.
std::vector<bool> ground_of(const Targets& targets, const std::optional<Surface>& topography,
                            Progress& progress) {
  if (!topography) return {};
  auto ground = under_ground(targets, *topography, progress);
  const auto air = std::count(ground.begin(), ground.end(), false);

  progress.note(fmt::format("{} of {} targets lie above the topography, and are air.", air, ground.size()));
  return ground;
}

/// `other` takes the model to compare with, if any.
ModelledDeposit model_deposit(ModelStudy& study, std::optional<RockSource>& other, Progress& progress) {
  Samples samples = read_categorised(study, progress);
  if (samples.composite) study.input.composite = samples.composite;
  Targets all_targets = read_targets(study.targets, samples, study.input, progress);
  check_solid_output(study.solids, all_targets,
                     {study.uncertainty.realizations.value_or(0), study.uncertainty.first_realization});
  other = prepare_handover(study, all_targets, progress);
  if (other) check_pairs(samples.category_names, *other, study.handover.pairs);
  auto topography = read_topography(study.control, study.input, samples, progress);
  std::vector<bool> ground = ground_of(all_targets, topography, progress);
  Targets targets = ground.empty() ? all_targets : some_targets(all_targets, ground);
  samples = with_interpretation(std::move(samples),
                                read_strokes(study.control, study.input, study.category, progress), progress);
  RockModel model = model_rocks(samples, targets, study.options, progress,
                                read_structure(study.control, study.input, progress));
  study.options = model.chosen;
  return {study.category.empty() ? study.value : study.category,
          std::move(samples),
          std::move(topography),
          std::move(all_targets),
          std::move(ground),
          std::move(targets),
          std::move(model)};
}

nlohmann::ordered_json model_results(const ModelledDeposit& deposit, const ModelOutcome& outcome) {
  const RockModel& model = deposit.model;
  nlohmann::ordered_json results{{"categories", deposit.samples.category_names},
                                 {"samples", deposit.samples.size()},
                                 {"targets", deposit.all_targets.size()}};
  if (!deposit.ground.empty()) results["air"] = deposit.all_targets.size() - deposit.targets.size();
  for (const auto& each : outcome.volumes) {
    if (deposit.targets.grid()) results["volumes"][each.name] = {{"estimate", each.volume}};
    results["proportions"][each.name] = {{"estimate", each.share}};
  }
  results["regularisation"] = model.regularisation;
  results["residual"] = model.residual;
  if (!model.extrapolated.empty()) results["extrapolated"] = std::ranges::count(model.extrapolated, 1);
  if (model.left_out) {
    results["validation"] = {{"wrong", model.left_out->wrong},
                             {"brier", model.left_out->brier},
                             {"note",
                              "These left-out holes also chose the parameters, so the scores flatter the "
                              "model. isolith validate chooses again without each fold."}};
  }
  return results;
}

}  // namespace

Parameters parameters_of(ModelStudy& study) {
  return Parameters{
             parameter("category", study.category, {.help = "The column of rock types", .syntax = "COLUMN"}),
             parameter("value", study.value,
                       {.help = "The column of grades: with --cutoffs for grade shells, or with --category "
                                "and --realizations to simulate inside the rocks",
                        .syntax = "COLUMN"})} +
         parameters_of(study.shells) + parameters_of(study.output) + parameters_of(study.input) +
         parameters_of(study.targets) + parameters_of(study.control) + parameters_of(study.options) +
         parameters_of(study.uncertainty) + parameters_of(study.solids) + parameters_of(study.handover);
}

ModelOutcome write_model(ModelStudy& study, StudyFolder& folder, nlohmann::ordered_json& results,
                         Progress& progress) {
  check_uncertainty(study);
  std::optional<RockSource> other;
  ModelledDeposit deposit = model_deposit(study, other, progress);
  ModelOutcome outcome{volumes_of(deposit.model, deposit.samples, deposit.targets, progress)};
  results = model_results(deposit, outcome);
  const Ensemble ensemble = write_uncertainty(study, deposit, folder, results, progress);
  outcome.tables = ensemble_tables(ensemble);

  const std::vector<TargetColumn> columns = model_columns(deposit, ensemble);
  if (study.output.wants("blocks"))
    write_target_csv(folder.file("blocks.csv"), deposit.all_targets, columns, progress, deposit.ground);
  if (study.output.wants("pictures"))
    write_sections(folder, "model",
                   draw_sections(deposit.targets, deposit.model.categories, deposit.samples, deposit.title));
  RealizationSource realizations;
  if (ensemble.simulator) {
    realizations = [&](int number) {
      return ensemble.simulator->realization(study.options.servo.seed, number, progress);
    };
  }
  std::vector<Solid> solids;
  if (const bool written = study.output.wants("solids");
      written || study.output.wants("report") || study.handover.wants_solids())
    solids =
        model_solids(deposit, realizations, study.solids, written ? &folder : nullptr, results, progress);
  export_model(study, deposit, columns, solids, folder, progress);
  if (other)
    std::ranges::move(compare_deposit(study, deposit, solids, *other, folder, results, progress),
                      std::back_inserter(outcome.tables));
  if (study.output.wants("report")) folder.show(model_report(deposit, solids, progress));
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
