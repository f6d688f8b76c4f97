#include "workflows/validate/validate_study.h"

#include <nlohmann/json.hpp>

#include "formats/samples/shared_unit.h"
#include "formats/tables/target_csv.h"
#include "workflows/model/intercept_tables.h"
#include "workflows/model/intervals/reliability_output.h"
#include "workflows/validate/left_out_samples.h"

namespace isolith {
namespace {

nlohmann::ordered_json scores_json(const Scores& scores) {
  std::vector<std::vector<double>> confusion;
  for (std::size_t k = 0; k < scores.confusion.rows(); ++k)
    confusion.emplace_back(scores.confusion.row(k).begin(), scores.confusion.row(k).end());
  return {{"wrong", scores.wrong},
          {"brier", scores.brier},
          {"unestimated", scores.unestimated},
          {"confusion", confusion}};
}

}  // namespace

Parameters parameters_of(ValidateStudy& study) {
  Parameters structure = parameters_of(study.control);
  std::erase_if(structure, [](const Parameter& each) {
    return each.name == "interpretation" || each.name == "surface-points";
  });
  return Parameters{parameter("category", study.category,
                              {.help = "The column of rock types", .syntax = "COLUMN", .required = true}),
                    parameter("out", study.out,
                              {.help = "A folder for the scores and each sample's left-out rock",
                               .syntax = "DIR"})} +
         parameters_of(study.input) + structure + parameters_of(study.options) +
         parameters_of(study.simulation);
}

ValidateOutcome run_study(const ValidateStudy& study, Progress& progress) {
  check_options(study);
  std::optional<StudyFolder> folder;
  if (!study.out.empty()) folder.emplace(study.out);
  ValidateStudy given = study, chosen = study;
  chosen.options.model.geology =
      read_stated_geology(study.control, chosen.input, {.category = study.category}, progress).geology;
  const Drillholes drilling = read_drillholes(chosen.input, {.category = study.category}, progress);
  const Samples& samples = drilling.samples;
  GeologicalControl control =
      read_structure(study.control, in_unit_of(samples, study.input), samples, progress);
  if (study.control.has_topography())
    control.topography = read_topography(study.control, study.input, samples, progress);
  ValidatedRealizations found =
      validate_realizations(drilling, chosen.options, study.simulation, progress, control);
  ValidateOutcome outcome{samples.category_names, std::move(found.validation), !samples.lengths.empty(),
                          samples.units, std::move(found.reliability)};
  if (!folder) return outcome;

  const Validation& validation = outcome.validation;
  write_block_csv(folder->file("left_out.csv"), left_out_samples(samples, validation), progress);
  nlohmann::ordered_json results{
      {"categories", samples.category_names}, {"samples", samples.size()}, {"holes", validation.holes}};
  results["validation"] = scores_json(validation.model);
  results["validation"]["nearest"] = scores_json(validation.nearest);
  results["validation"]["intercepts"] = intercepts_json(validation.intercepts, samples.category_names);
  if (outcome.reliability) {
    const ReliabilityOutput check{*outcome.reliability, samples.category_names, true};
    check.describe(results);
    check.write_cases(*folder);
    check.write_plot(*folder);
  }
  if (samples.composite) chosen.input.composite = samples.composite;
  folder->commit("validate", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
