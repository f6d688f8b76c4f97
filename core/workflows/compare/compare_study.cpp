#include "workflows/compare/compare_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/files/json_file.h"
#include "workflows/compare/comparison_output.h"
#include "workflows/inputs/rock_source_file.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

Samples read_logs(const CompareStudy& study, Progress& progress) {
  const bool shells = !study.value.empty();
  if (!study.input.given() && !shells && study.category.empty()) return {};
  if (shells == !study.category.empty() || shells == study.shells.cutoffs.empty())
    throw ParameterError("category",
                         "to check the holes, give either their column of rocks, or --value and --cutoffs.");
  if (!study.input.given())
    throw ParameterError("points", "give the holes to check, with --points or --collar and --intervals.");
  Samples samples = read_samples(
      study.input, {.category = study.category, .value = study.value, .composited = shells}, progress);
  return shells ? grade_classes(std::move(samples), study.shells) : samples;
}

/// Folders of results record theirs.
DepositUnits units_of_models(const CompareStudy& study, Progress& progress) {
  const DepositUnits first{recorded_units(summary_in(study.first)).length},
      second{recorded_units(summary_in(study.second)).length};
  if (first.or_else(second).length != second.or_else(first).length) {
    progress.warn(fmt::format("{} is in {} and {} in {}, but their coordinates are compared as they stand.",
                              study.first.string(), first.length_symbol(), study.second.string(),
                              second.length_symbol()));
  }
  return DepositUnits{study.input.units.coordinates}.or_else(first).or_else(second);
}

Grid common_grid(CompareStudy& study, const RockSource& first, const RockSource& second, Progress& progress) {
  TargetInput& given = study.targets;
  if (!given.grid && given.block.empty()) given.grid = first.grid ? first.grid : second.grid;
  const std::array corners{first.box.low, first.box.high, second.box.low, second.box.high};
  return *read_targets(given, corners, study.input, progress).grid();
}

}  // namespace

Parameters parameters_of(CompareStudy& study) {
  Parameters blocks = parameters_of(study.targets), logs = parameters_of(study.input);
  std::erase_if(blocks, [](const Parameter& each) { return each.name != "grid" && each.name != "block"; });
  for (Parameter& each : logs) each.about.positional = false;
  return Parameters{
             parameter(
                 "first", study.first,
                 {.help = "A model: a folder of results, a file of blocks, or a file or folder of wireframes",
                  .syntax = "FIRST",
                  .required = true,
                  .positional = true}),
             parameter("second", study.second,
                       {.help = "The model to set beside it",
                        .syntax = "SECOND",
                        .required = true,
                        .positional = true}),
             parameter("first-column", study.first_column,
                       {.help = "The first model's column of rocks, if it has several", .syntax = "COLUMN"}),
             parameter("second-column", study.second_column,
                       {.help = "The second model's", .syntax = "COLUMN"})} +
         parameters_of(study.options) + parameters_of(study.output) + blocks +
         Parameters{parameter("category", study.category,
                              {.help = "The holes' column of rocks, to see how well each model honours them",
                               .syntax = "COLUMN"}),
                    parameter("value", study.value,
                              {.help = "Or their column of grades, with --cutoffs", .syntax = "COLUMN"})} +
         parameters_of(study.shells) + logs;
}

Comparison run_study(const CompareStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  CompareStudy given = study, chosen = study;
  const RockSource first = read_rock_source(study.first, {study.first_column, "first-column", study.category},
                                            study.input, study.targets.grid, progress);
  const RockSource second =
      read_rock_source(study.second, {study.second_column, "second-column", study.category}, study.input,
                       study.targets.grid ? study.targets.grid : first.grid, progress);
  const Grid grid = common_grid(chosen, first, second, progress);
  Comparison found = compare_models(first, second, grid, read_logs(study, progress), study.options, progress);
  found.samples.units = found.samples.units.or_else(units_of_models(study, progress));
  nlohmann::ordered_json results{{"categories", found.names}};
  write_comparison(found, {study.first.string(), study.second.string()}, study.output, folder, results,
                   progress);
  folder.commit("compare", parameters_of(given), parameters_of(chosen), results, progress);
  return found;
}

}  // namespace isolith
