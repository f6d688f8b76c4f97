#include "workflows/sgs/sgs_study.h"

#include <nlohmann/json.hpp>

namespace isolith {

ValueReference sgs_reference(const SgsInput& input, const SgsData& data, const std::vector<double>& weights) {
  const bool own = data.histogram.values.empty();
  const std::string unnamed = input.histogram.empty() ? "score" : "value";
  return {.name = input.value.empty() ? unnamed : input.value,
          .values = own ? data.samples.values : data.histogram.values,
          .weights = own ? weights : data.histogram.weights,
          .samples = data.samples};
}

Parameters parameters_of(SgsStudy& study) {
  return parameters_of(study.input) + parameters_of(study.options) + parameters_of(study.trend) +
         parameters_of(study.run) + parameters_of(study.summary) + parameters_of(study.output);
}

RealizationResults run_study(const SgsStudy& study, Progress& progress) {
  check_options(study);
  SgsStudy given = study;
  SgsStudy chosen = study;
  StudyFolder folder(study.output.out);
  const SgsProblem problem = read_sgs_problem(chosen.input, progress);
  if (auto trend = read_grade_trend(study.trend, chosen.input.samples, problem.targets, progress))
    chosen.options.trend = std::move(trend);
  SgsSimulation simulation(problem, chosen.options, study.run, progress);
  ValueReference reference;
  if (const auto* whole = std::get_if<Sgs>(&simulation.engine())) {
    chosen.options.variogram = whole->variogram();
    reference = gaussian_reference(study.input, problem.data, *whole);
    // The check is made in fixed directions, which a trend leaves.
    if (chosen.options.trend) reference.variogram.reset();
  } else {
    const auto& engine = std::get<DomainSgs>(simulation.engine());
    chosen.input.variogram_for.clear();
    for (std::size_t k = 0; k < engine.variograms().size(); ++k) {
      const auto& model = engine.variograms()[k];
      if (model)
        chosen.input.variogram_for.push_back(problem.data.samples.category_names[k] + "=" + model->text());
    }
    // Domains with histograms of their own have no one distribution to be held against.
    reference = sgs_reference(study.input, problem.data, engine.weights());
    if (!study.input.histogram.empty() && problem.data.histogram.values.empty())
      reference.values = reference.weights = {};
  }

  ValueOutput output(folder, study.output, problem.targets, study.run, study.summary, std::move(reference));
  simulation.simulate(output.sink(), progress);
  nlohmann::ordered_json results{{"samples", problem.data.samples.size()}};
  auto outcome = output.finish(results, progress);
  folder.commit("sgs", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
