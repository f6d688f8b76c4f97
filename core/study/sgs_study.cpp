#include "study/sgs_study.h"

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
  return parameters_of(study.input) + parameters_of(study.options) + parameters_of(study.run) +
         parameters_of(study.summary) + parameters_of(study.output);
}

RealizationResults run_study(const SgsStudy& study, Progress& progress) {
  check_options(study);
  SgsStudy given = study;
  SgsStudy chosen = study;
  StudyFolder folder(study.output.out);
  const SgsProblem problem = read_sgs_problem(chosen.input, progress);
  const auto& targets = problem.targets;
  const auto& run = study.run;
  nlohmann::ordered_json results{{"samples", problem.data.samples.size()}};

  const auto simulate = [&](auto& engine, ValueReference reference) {
    ValueOutput output(folder, study.output, targets, run, study.summary, std::move(reference));
    const auto sink = output.sink();
    progress.start("Simulating", targets.size() * run.realizations);
    for (int number = run.first_realization; number < run.end(); ++number)
      sink(number, engine.next(progress));
    auto outcome = output.finish(results, progress);
    folder.commit("sgs", parameters_of(given), parameters_of(chosen), results, progress);
    return outcome;
  };

  if (problem.domains) {
    DomainSgs engine(problem.data, *problem.domains, targets, study.options, run, progress);
    chosen.input.variogram_for.clear();
    for (std::size_t k = 0; k < engine.variograms().size(); ++k) {
      const auto& model = engine.variograms()[k];
      if (model)
        chosen.input.variogram_for.push_back(problem.data.samples.category_names[k] + "=" + model->text());
    }
    // Domains with histograms of their own have no one distribution to be held against.
    auto reference = sgs_reference(study.input, problem.data, engine.weights());
    if (!study.input.histogram.empty() && problem.data.histogram.values.empty())
      reference.values = reference.weights = {};
    return simulate(engine, std::move(reference));
  }
  Sgs engine(problem.data, targets, study.options, run, progress);
  chosen.options.variogram = engine.variogram();
  return simulate(engine, gaussian_reference(study.input, problem.data, engine));
}

}  // namespace isolith
