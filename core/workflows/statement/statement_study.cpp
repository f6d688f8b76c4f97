#include "workflows/statement/statement_study.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "estimation/estimate_blocks.h"
#include "formats/samples/shared_unit.h"
#include "workflows/printout.h"
#include "workflows/resources/recorded_elements.h"
#include "workflows/statement/statement.h"

namespace isolith {
namespace {

GivenBlocks blocks_to_state(const StatementStudy& study, const EarlierBlocks& earlier, Progress& progress) {
  const GradeInput& grades = study.grades;
  BlockInput input = study.model;
  BlockColumns& columns = input.columns;
  if (grades.value.empty() && earlier.elements.empty())
    throw ParameterError(
        "value", fmt::format("name the columns of the grades, since {} is not the result of an estimate.",
                             input.blocks.string()));
  columns.values = grades.value.empty() ? names_of(earlier.elements) : grades.values();
  columns.constant_density = grades.constant_density();
  columns.density = columns.constant_density ? "" : grades.density;
  columns.units = grades.units;
  for (const std::string& each : columns.values) check_value_names({&each, 1});
  GivenBlocks model = read_given_blocks(input, earlier, grades.tables, progress);
  state_units(model.elements, grades.grade_unit, model.units, progress);
  return model;
}

/// The blocks that a statement counts.
struct CountedBlocks {
  std::vector<bool> inside;
  std::string text;  ///< see NamedStatement

  /// Without new limits they are those of an earlier estimate, which its blocks record.
  CountedBlocks(const StatementStudy& study, const GivenBlocks& model, Progress& progress)
      : text(study.limits.text()) {
    const StatementLimits limits =
        study.limits.read(in_unit_of({.units = model.units}, study.grades.tables), progress);
    if (study.no_limits && !limits.empty())
      throw ParameterError("no-limits", "cannot go with --pit or --region.");
    inside = blocks_inside(limits, model.blocks, progress);
    const std::string earlier = "in_statement";
    if (column_named(model.rows, {&earlier, 1}) == nullptr || study.no_limits) return;
    if (!limits.empty()) {
      progress.note("These limits take the place of the earlier estimate's.");
      return;
    }
    const std::vector<double> flags = model.numbers(earlier, "blocks");
    for (std::size_t i = 0; i < inside.size(); ++i) inside[i] = flags[model.largest[i]] == 1;
    text = "inside the limits of the earlier estimate";
    progress.note(
        "The statement keeps the pit or region of the earlier estimate. --no-limits leaves it out.");
  }
};

}  // namespace

Parameters parameters_of(StatementStudy& study) {
  const Parameters grades = parameters_of(study.grades);
  const auto some = [&](const char* names) {
    Parameters found;
    for (const std::string& name : split(names, " ")) found.push_back(find_parameter(grades, name));
    return found;
  };
  Parameters own = some("value density");
  own[0].about.required = false;
  own[0].about.help += ". By default those of an earlier estimate";
  own[1].about.help =
      "One density for all blocks, or the column of theirs. By default they have a column of tonnes, or one "
      "that is named as a density";
  Parameter cutoffs = statement_cutoffs_parameter(study.cutoffs);
  cutoffs.about.help += ", or those of an earlier estimate";
  BlockColumns& columns = study.model.columns;
  return Parameters{block_file_parameter(study.model), own[0], cutoffs,
                    parameter("category", columns.category,
                              {.help = "The column of domains, unless it is named category or domain",
                               .syntax = "COLUMN"})} +
         class_column_parameters(columns) +
         Parameters{
             own[1],
             parameter("tonnes", columns.tonnes,
                       {.help = "The column of the blocks' masses, unless it is named tonnes or short_tons",
                        .syntax = "COLUMN"}),
             parameter("share", columns.share,
                       {.help = "The column of the fraction or percentage of each block that counts",
                        .syntax = "COLUMN"})} +
         parameters_of(study.limits) +
         Parameters{
             parameter("no-limits", study.no_limits,
                       {.help = "State all blocks of an earlier estimate that had a pit or a region"})} +
         parameters_of(study.output) + block_shape_parameters(study.model) +
         some("grade-unit density-unit mass-unit coordinate-unit x y z missing keep");
}

TextRows run_study(const StatementStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  const EarlierBlocks earlier(study.model.blocks);
  const GivenBlocks model = blocks_to_state(study, earlier, progress);
  const CountedBlocks counted(study, model, progress);
  const bool as_earlier = study.cutoffs.empty() && !earlier.elements.empty() &&
                          earlier.elements[0].name == model.elements[0].name;
  const BlockStatement found(model, counted.inside, as_earlier ? earlier.cutoffs : study.cutoffs, progress);
  const NamedStatement named = found.named(counted.text);
  if (earlier.has_realizations)
    progress.note("An estimate does not keep its realizations, so there are no P10, P50 and P90 here.");

  ResourceOutput output(folder, study.output);
  output.fact("Blocks", grouped(static_cast<double>(model.blocks.size())));
  write_statement(named, output);
  nlohmann::ordered_json results;
  record_elements(model.domain_names, model.elements, model.units, true, results);
  const std::string subject =
      fmt::format("The statement is of the blocks of {}, {}.", study.model.blocks.filename().string(),
                  counted.text.empty() ? "with no pit or other limit" : counted.text);
  results.update(output.finish("resources.xlsx", with_warnings({subject}, progress)));
  StatementStudy given = study, chosen = study;
  chosen.cutoffs = named.cutoffs;
  chosen.grades.value = join(names_of(model.elements), ",");
  folder.commit("statement", parameters_of(given), parameters_of(chosen), results, progress);
  return class_totals(named).text();
}

}  // namespace isolith
