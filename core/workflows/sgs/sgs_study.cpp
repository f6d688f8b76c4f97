#include "workflows/sgs/sgs_study.h"

#include <nlohmann/json.hpp>

#include "simulation/realization_pieces.h"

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

  // `engine` is that of the whole run, and `engine_for` makes one for a part of it.
  const auto simulate = [&](auto& engine, const auto& engine_for, ValueReference reference) {
    ValueOutput output(folder, study.output, targets, run, study.summary, std::move(reference));
    const auto draw = [&](const RealizationOptions& some, const ValueSink& sink) {
      auto own = some == run ? std::nullopt : std::optional(engine_for(some));
      progress.start("Simulating", targets.size() * some.realizations);
      for (int number = some.first_realization; number < some.end(); ++number)
        sink(number, (own ? *own : engine).next(progress));
    };
    run_realizations(run, draw, output.sink(), progress);
    auto outcome = output.finish(results, progress);
    folder.commit("sgs", parameters_of(given), parameters_of(chosen), results, progress);
    return outcome;
  };

  if (problem.domains) {
    const auto engine_for = [&](const RealizationOptions& some) {
      return DomainSgs(problem.data, *problem.domains, targets, study.options, some, progress);
    };
    DomainSgs engine = engine_for(run);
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
    return simulate(engine, engine_for, std::move(reference));
  }
  const auto engine_for = [&](const RealizationOptions& some) {
    return Sgs(problem.data, targets, study.options, some, progress);
  };
  Sgs engine = engine_for(run);
  chosen.options.variogram = engine.variogram();
  return simulate(engine, engine_for, gaussian_reference(study.input, problem.data, engine));
}

}  // namespace isolith
