#include "workflows/swath/swath_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/samples/shared_unit.h"
#include "workflows/printout.h"
#include "workflows/resources/recorded_elements.h"
#include "workflows/resources/resource_output.h"

namespace isolith {
namespace {

/// What the means are of.
std::string swath_basis(const GivenBlocks& model, const BlockCheck& check, const SwathOptions& options) {
  return fmt::format(
      "The means are of {} that have a grade, {}. Nearest neighbour and inverse distance squared take each "
      "domain's own composites, {}.",
      check.is_of_classified() ? "the Measured, Indicated and Inferred blocks" : "all blocks",
      !model.tonnes.empty()    ? "weighted by tonnes"
      : !model.volumes.empty() ? "weighted by volume"
                               : "weighted equally",
      options.caps.cap.empty() ? "which are not capped" : "capped at " + join(options.caps.cap, " and "));
}

}  // namespace

Parameters parameters_of(SwathStudy& study) {
  Parameters grades = assay_parameters(study.grades);
  std::ranges::find(grades, "composite", &Parameter::name)->about =
      find_parameter(parameters_of(study.grades), "composite").about;
  return Parameters{block_file_parameter(study.model)} + grades +
         Parameters{
             parameter("block-value", study.block_value,
                       {.help = "The blocks' columns of estimates, unless they are named as in --value",
                        .syntax = "A,B,..."}),
             parameter("block-category", study.model.columns.category,
                       {.help = "The blocks' column of domains, unless it is named category, domain or as in "
                                "--category",
                        .syntax = "COLUMN"})} +
         class_column_parameters(study.model.columns) + block_shape_parameters(study.model) +
         parameters_of(study.options) + parameters_of(study.output);
}

TextRows run_study(const SwathStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  Assays assays = read_grades(study.grades, true, progress);
  BlockInput input = study.model;
  input.columns.values =
      study.block_value.empty() ? names_of(assays.elements) : split(study.block_value, ",");
  input.columns.usual_category = study.grades.category;
  const GivenBlocks model = read_given_blocks(input, EarlierBlocks(input.blocks),
                                              in_unit_of(assays.samples, study.grades.tables), progress);
  if (model.elements.size() != assays.elements.size())
    throw ParameterError("block-value", "takes a column for each of --value, in the same order.");
  const BlockCheck check(model, std::move(assays), study.grades.tables.composite, study.options, progress);
  const FigureTable means = check.global_means();
  const std::string basis = swath_basis(model, check, study.options);
  progress.note(basis);

  ResourceOutput output(folder, study.output);
  output.fact("Blocks", grouped(static_cast<double>(model.blocks.size())));
  output.fact("Composites", grouped(static_cast<double>(check.samples().composites.samples.size())));
  output.part("means", "Global means");
  output.lead("Each domain's mean grade should be within about 5% of that by nearest neighbour.");
  output.show(means);
  output.store(means);
  output.note(basis + " The composites stand only for the ground near them.");
  output.store(check.swaths().slices());
  if (output.wants_pictures()) output.part("swaths", "Swath plots");
  for (const auto& each : check.plots())
    output.picture("swaths-" + each.first, [&] { return draw_plots(each.second, each.first); });
  nlohmann::ordered_json results;
  record_elements(model.domain_names, check.swaths().elements, model.units, false, results);
  results.update(output.finish("swaths.xlsx", with_warnings({basis}, progress)));
  results.erase("swaths");
  SwathStudy given = study, chosen = study;
  chosen.grades.tables.composite = check.samples().plan.composite;
  folder.commit("swath", parameters_of(given), parameters_of(chosen), results, progress);
  return means.text();
}

}  // namespace isolith
