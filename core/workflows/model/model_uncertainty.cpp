#include "workflows/model/model_uncertainty.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "uncertainty/realization_flags.h"
#include "workflows/model/intervals/reliability_output.h"
#include "workflows/model/model_results.h"
#include "workflows/model/uncertainty_pictures.h"
#include "workflows/model/uncertainty_tables.h"
#include "workflows/realizations/category_checks.h"
#include "workflows/realizations/realization_store.h"
#include "workflows/realizations/value_pictures.h"

namespace isolith {
namespace {

bool simulates_grades(const ModelStudy& study) { return !study.category.empty() && !study.value.empty(); }

/// Streams the realizations to their files, and draws the first.
Ensemble write_realizations(const ModelStudy& study, ModelledDeposit& deposit, const EnsembleInput& input,
                            StudyFolder& folder, nlohmann::ordered_json& results, Progress& progress) {
  const ModelUncertainty& asked = study.uncertainty;
  const RealizationOptions run{asked.realizations.value_or(1), asked.first_realization,
                               study.options.servo.seed};

  RealizationStore store(folder, study.output, deposit.all_targets, run, rock_array_type(deposit.samples),
                         false);
  std::optional<NpyWriter> grades;
  if (input.assays.size() > 0 && study.output.wants("realizations")) {
    grades.emplace(
        folder.file("grades.npy"),
        NpyShape{NpyType::float32, static_cast<std::size_t>(run.realizations), deposit.all_targets.size()});
  }
  std::optional<CategoryCheck> check;
  if (study.output.wants("blocks") || study.output.wants("pictures"))
    check.emplace(deposit.samples, deposit.targets);
  const auto take_rocks = [&](int number, std::span<const CategoryIndex> rocks) {
    if (check) check->add(rocks);
    deposit.ground.empty()
        ? store.add(rocks)
        : store.add<CategoryIndex>(with_air<CategoryIndex>(rocks, deposit.ground, no_category));
    if (number != run.first_realization || !study.output.wants("pictures")) return;
    write_sections(folder, "realization",
                   draw_sections(deposit.targets, std::vector<int>(rocks.begin(), rocks.end()),
                                 deposit.samples, fmt::format("Realization {}", number)));
  };
  const auto take_grades = [&](int /*number*/, std::span<const float> values) {
    if (grades) grades->append<float>(with_air<float>(values, deposit.ground, NAN));
  };
  Calibration calibration;
  Ensemble ensemble = simulate_ensemble({deposit.samples, deposit.targets, deposit.model, &calibration},
                                        input, asked.options, run, {take_rocks, take_grades}, progress);
  if (draws_geological_models(asked)) deposit.realizations = calibration;
  store.finish(results);
  if (check) write_category_checks(folder, study.output, *check, deposit.samples, {}, results);
  if (grades) grades->close();
  return ensemble;
}

void write_ensemble_pictures(const Ensemble& ensemble, const ModelledDeposit& deposit, const Samples& assays,
                             const std::string& value, StudyFolder& folder, Progress& progress) {
  progress.start("Drawing pictures", 0);
  write_png(folder.file("pictures/volumes.png"), draw_volume_spread(ensemble));
  if (ensemble.reliability)
    ReliabilityOutput{*ensemble.reliability, ensemble.volumes.names}.write_plot(folder);
  if (ensemble.jackknife && !std::isnan(ensemble.jackknife->misclassified(0))) {
    write_png(folder.file("pictures/misclassification.png"),
              draw_misclassification(*ensemble.jackknife, ensemble.chosen.band.c_parameter.value_or(0)));
  }
  Samples places = deposit.samples;
  places.values.clear();
  write_sections(folder, "entropy", draw_sections(deposit.targets, ensemble.entropy, places, "Entropy"));
  if (ensemble.etype.empty()) return;
  const std::string unit = ensemble.volumes.units.grade_symbol();
  write_sections(folder, "etype",
                 draw_sections(deposit.targets, ensemble.etype, assays,
                               "Mean " + value + (unit.empty() ? "" : ", " + unit)));
}

/// Those that do nothing without realizations.
Parameters realization_parameters(ModelUncertainty& uncertainty) {
  RealizationOptions run;
  const Parameters declared = parameters_of(run);
  Parameters all = Parameters{parameter("first-realization", uncertainty.first_realization,
                                        find_parameter(declared, "first-realization").about)} +
                   parameters_of(uncertainty.options) + parameters_of(uncertainty.reference);
  std::erase_if(all, [](const Parameter& each) {
    return each.name.starts_with("density") || each.name.ends_with("-unit");
  });
  all.push_back(parameter("assays", uncertainty.assays,
                          {.help = "The table of points or intervals that holds --value, if the rocks' does "
                                   "not"}));
  return all;
}

}  // namespace

Parameters parameters_of(ModelUncertainty& uncertainty) {
  return Parameters{parameter("realizations", uncertainty.realizations,
                              {.help = "Simulate the rocks so many times, for probabilities and for volumes "
                                       "with P10, P50 and P90",
                               .limits = {.minimum = 1, .maximum = 1e6}})} +
         realization_parameters(uncertainty) + parameters_of(uncertainty.options.densities) +
         parameters_of(uncertainty.regions);
}

void check_uncertainty(const ModelStudy& study) {
  ModelUncertainty given = study.uncertainty, usual;
  if (!given.assays.empty() && !simulates_grades(study))
    throw ParameterError("assays", "needs --category, and --value for its column of grades.");
  if (given.realizations) {
    if (given.options.uncertainty.method == UncertaintyMethod::snesim && !study.targets.at.empty())
      require_blocks_for_snesim(Targets(std::vector<Point>()));
    return;
  }
  refuse_realization_flags(realization_parameters(given), realization_parameters(usual));
}

bool draws_geological_models(const ModelUncertainty& uncertainty) {
  const UncertaintyOptions& options = uncertainty.options.uncertainty;
  return options.method == UncertaintyMethod::calibrated && options.zone.zone == ZoneKind::automatic &&
         !options.zone.zone_width && uncertainty.reference.reference_model.empty();
}

void write_ensemble_tables(const Ensemble& ensemble, const StudyOutput& output, StudyFolder& folder) {
  if (!output.wants("blocks") && !output.wants("realizations")) return;
  const Volumes& volumes = ensemble.volumes;
  write_volume_csv(folder.file("volumes.csv"), volumes);
  if (volumes.realizations() > 0) write_realization_csv(folder.file("realizations.csv"), volumes);
  if (!ensemble.methods.empty()) write_method_csv(folder.file("methods.csv"), ensemble);
  if (ensemble.reliability) ReliabilityOutput{*ensemble.reliability, volumes.names}.write_cases(folder);
}

Ensemble write_uncertainty(ModelStudy& study, ModelledDeposit& deposit, StudyFolder& folder,
                           nlohmann::ordered_json& results, Progress& progress) {
  ModelUncertainty& asked = study.uncertainty;
  const DensityOptions& densities = asked.options.densities;
  EnsembleInput input{read_reference(asked.reference, deposit, study.input, progress),
                      read_regions(asked.regions, deposit, study.input, progress)};
  if (simulates_grades(study)) {
    input.assays =
        read_assays(study.input, asked.assays, {study.category, study.value}, deposit.samples, progress);
    results["value"] = study.value;
  }
  Ensemble ensemble;
  if (asked.realizations) {
    ensemble = write_realizations(study, deposit, input, folder, results, progress);
    asked.options.uncertainty = ensemble.chosen;
    deposit.model.probabilities = std::exchange(ensemble.probabilities, {});
    if (study.output.wants("pictures"))
      write_ensemble_pictures(ensemble, deposit, input.assays, study.value, folder, progress);
  } else if (!input.regions.empty() || densities.density || !densities.density_for.empty()) {
    ensemble.volumes = modelled_volumes({deposit.samples, deposit.targets, deposit.model}, input.regions,
                                        densities, progress);
  } else {
    return ensemble;
  }
  describe_ensemble(ensemble, results);
  write_ensemble_tables(ensemble, study.output, folder);
  return ensemble;
}

}  // namespace isolith
