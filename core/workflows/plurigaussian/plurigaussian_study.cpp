#include "workflows/plurigaussian/plurigaussian_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "geology/extrapolated_part.h"
#include "workflows/plurigaussian/rule_picture.h"

namespace isolith {
namespace {

SisProblem read_plurigaussian_problem(PlurigaussianStudy& study, Progress& progress) {
  SisInput& input = study.input;
  if (input.samples.given() && input.category.empty())
    throw ParameterError("category", "name the samples' column of categories.");
  if (!input.samples.given() && input.category.empty() && study.options.proportions.empty())
    throw InputError("give samples with --category, or else --proportions, --rule, --variogram and --grid.");
  return read_sis_problem(input, {.proportions = study.options.proportions}, {}, progress);
}

void describe_hidden_fields(const PlurigaussianModel& model, nlohmann::ordered_json& results) {
  const auto& rocks = model.rule.rocks();
  const auto fields = model.rule.field_names();
  results["rule"] = model.rule.text();
  for (std::size_t f = 0; f < fields.size(); ++f)
    results["variograms"][fields[f]] = model.variograms[f].text();
  auto& separated = results["separated"] = nlohmann::ordered_json::array();
  for (const SeparatedRocks& each : model.separated) {
    separated.push_back({{"rocks", nlohmann::ordered_json::array({rocks[each.first], rocks[each.second]})},
                         {"contacts", each.contacts},
                         {"expected", each.expected}});
  }
}

}  // namespace

Parameters parameters_of(PlurigaussianStudy& study) {
  Parameters input = parameters_of(study.input);
  std::erase_if(input,
                [](const Parameter& each) { return each.name == "value" || each.name.starts_with("soft"); });
  return input + parameters_of(study.options) + parameters_of(study.run) +
         Parameters{extrapolation_parameter(study.extrapolation_distance), density_parameter(study.density)} +
         mass_parameters(study.units) + parameters_of(study.output);
}

RealizationResults run_study(const PlurigaussianStudy& study, Progress& progress) {
  check_options(study);
  PlurigaussianStudy given = study, chosen = study;
  StudyFolder folder(study.output.out);
  auto [data, targets, continuous, domain] = read_plurigaussian_problem(chosen, progress);
  const Plurigaussian engine(
      {std::move(data.samples), std::move(data.weights), std::move(data.local_proportions)}, targets,
      study.options, progress);
  chosen.options = engine.model().chosen;
  nlohmann::ordered_json results{{"samples", domain.samples.size()}};
  describe_hidden_fields(engine.model(), results);
  if (study.output.wants("pictures")) write_png(folder.file("pictures/rule.png"), draw_rule(engine.model()));

  domain.samples.units = study.units.or_else(domain.samples.units);
  CategoryOutput output(folder, study.output, domain.targets, study.run, domain.samples.category_names,
                        study.density, domain.samples);
  output.aim_at(engine.model().proportions);
  output.count_beyond(chosen.extrapolation_distance);
  engine.run(study.run, domain.with_sampled_blocks(output.sink(), !study.options.no_assign, progress),
             progress);
  auto outcome = output.finish(results, progress);
  folder.commit("plurigaussian", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
