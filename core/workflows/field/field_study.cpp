#include "workflows/field/field_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "workflows/sgs/sgs_study.h"

namespace isolith {

Parameters parameters_of(FieldStudy& study) {
  Parameters input = parameters_of(study.input);
  for (const char* name : {"domains", "domain-column", "category", "variogram-for"}) {
    std::erase_if(input, [&](const Parameter& each) { return each.name == name; });
  }
  std::ranges::find(input, "histogram", &Parameter::name)->about.help =
      "A table of values whose histogram is reproduced in place of the samples'";
  return input + parameters_of(study.options) + parameters_of(study.run) + parameters_of(study.summary) +
         parameters_of(study.output);
}

RealizationResults run_study(const FieldStudy& study, Progress& progress) {
  check_options(study);
  if (!study.input.domains.empty()) throw ParameterError("domains", "Gaussian fields have none; use SGS.");
  FieldStudy given = study;
  FieldStudy chosen = study;
  StudyFolder folder(study.output.out);
  const SgsProblem problem = read_sgs_problem(chosen.input, progress);
  const FieldSimulation engine(problem.data, problem.targets, study.options, study.run, progress);
  chosen.options.gaussian.variogram = engine.variogram();
  ValueOutput output(folder, study.output, problem.targets, study.run, study.summary,
                     gaussian_reference(study.input, problem.data, engine));
  engine.simulate(output.sink(), progress);
  nlohmann::ordered_json results{{"samples", problem.data.samples.size()}};
  auto outcome = output.finish(results, progress);
  folder.commit("field", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
