#include "workflows/sis/sis_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "geology/extrapolated_part.h"
#include "simulation/realization_pieces.h"
#include "simulation/sis/sis.h"

namespace isolith {
namespace {

template <class Engine, class Output, class Sink>
RealizationResults simulate_indicators(const Engine& engine, Output& output, const Sink& sink,
                                       SisStudy& chosen, nlohmann::ordered_json& results,
                                       Progress& progress) {
  const IndicatorModel& model = engine.model();
  chosen.options = model.stated_in(chosen.options);
  for (std::size_t k = 0; k < model.names.size(); ++k)
    results["variograms"][model.names[k]] = model.variograms[k].text();
  run_realizations(
      chosen.run, [&](const RealizationOptions& some, const auto& made) { engine.run(some, made, progress); },
      sink, progress);
  return output.finish(results, progress);
}

RealizationResults simulate_sis_values(const SisProblem& problem, StudyFolder& folder, SisStudy& chosen,
                                       nlohmann::ordered_json& results, Progress& progress) {
  if (chosen.extrapolation_distance)
    throw ParameterError("extrapolation-distance", "is for the volumes of categories.");
  const ContinuousSis engine(problem.data, problem.targets, chosen.options, chosen.classes, progress);
  chosen.classes.thresholds = engine.thresholds();
  const Samples& samples = problem.data.samples;
  ValueOutput output(folder, chosen.output, problem.targets, chosen.run, chosen.summary,
                     {.name = chosen.input.value.empty() ? "value" : chosen.input.value,
                      .values = samples.values,
                      .weights = engine.model().weights,
                      .samples = samples});
  return simulate_indicators(engine, output, output.sink(), chosen, results, progress);
}

RealizationResults simulate_sis_categories(const SisProblem& problem, StudyFolder& folder, SisStudy& chosen,
                                           nlohmann::ordered_json& results, Progress& progress) {
  require_no_value_options(chosen.summary);
  require_no_threshold_options(chosen.classes);
  const FaciesDomain& domain = problem.domain;
  chosen.options.flattened |= domain.frame.is_flattened();
  const Sis engine(problem.data, problem.targets, chosen.options, progress);
  Samples samples = domain.samples;
  samples.units = chosen.summary.units.or_else(samples.units);
  CategoryOutput output(folder, chosen.output, domain.targets, chosen.run, samples.category_names,
                        chosen.summary.density, samples);
  output.aim_at(engine.model().proportions);
  output.count_beyond(chosen.extrapolation_distance);
  const auto sink = domain.with_sampled_blocks(output.sink(), !chosen.options.sequence.no_assign, progress);
  return simulate_indicators(engine, output, sink, chosen, results, progress);
}

}  // namespace

Parameters parameters_of(SisStudy& study) {
  return parameters_of(study.input) + parameters_of(study.options) + parameters_of(study.classes) +
         parameters_of(study.run) + Parameters{extrapolation_parameter(study.extrapolation_distance)} +
         parameters_of(study.summary) + parameters_of(study.output);
}

RealizationResults run_study(const SisStudy& study, Progress& progress) {
  check_options(study);
  SisStudy given = study, chosen = study;
  StudyFolder folder(study.output.out);
  const SisProblem problem =
      read_sis_problem(chosen.input, study.options, study.classes.thresholds, progress);
  if (study.options.servo > 0 && study.run.realizations > 1) progress.note(servo_note);
  nlohmann::ordered_json results{{"samples", problem.data.samples.size()}};
  auto outcome = (problem.continuous ? simulate_sis_values : simulate_sis_categories)(problem, folder, chosen,
                                                                                      results, progress);
  folder.commit("sis", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
