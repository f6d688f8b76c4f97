#include "workflows/classify/classify_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "estimation/data/compositing.h"
#include "formats/files/atomic_file.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/target_csv.h"
#include "workflows/resources/recorded_elements.h"
#include "workflows/resources/resource_output.h"

namespace isolith {
namespace {

/// Where the holes were assayed, if any are given.
std::optional<Samples> assayed_places(const GradeInput& grades, Progress& progress) {
  if (!log_tables_of(grades).given()) {
    if (!grades.value.empty())
      throw ParameterError("value", "is a column of the samples, and none are given.");
    return std::nullopt;
  }
  if (grades.value.empty())
    throw ParameterError("value",
                         "name the samples' grade, so that only what was assayed counts as drilled.");
  const Assays assays = read_grades(grades, false, progress);
  const double length = grades.tables.composite.value_or(choose_grade_composite_length(assays, {}));
  return having(composite_in_domains(assays, Domains(), length, {}, progress), assays.elements[0].name);
}

/// The rows as they were read, with the columns of the classes in place of any that have their names.
void write_classified_rows(const GivenBlocks& model, const BlockClasses& found, StudyFolder& folder,
                           Progress& progress) {
  BlockModel rows = model.rows;
  for (const Column& column : found.columns(model)) {
    const auto same = std::ranges::find(rows.columns, column.name,
                                        [](const Column& each) { return lower_case(each.name); });
    if (same != rows.columns.end())
      progress.note(fmt::format("blocks.csv has a new column {} in place of the model's own.", column.name));
    (same == rows.columns.end() ? rows.columns.emplace_back() : *same) = column;
  }
  progress.start("Writing blocks.csv", model.size());
  write_file(folder.file("blocks.csv"), [&](std::ostream& out) {
    write_block_rows(out << block_csv_header(rows), rows, progress, {.exact = true});
  });
}

}  // namespace

Parameters parameters_of(ClassifyStudy& study) {
  Parameters grades = assay_parameters(study.grades);
  std::erase_if(grades, [](const Parameter& each) {
    return each.name == "category" || each.name == "grade-unit" || each.name == "ignore" ||
           each.name == "group";
  });
  grades[0].about = {.help = "The samples' grade. Only what was assayed for it counts as drilled",
                     .syntax = "COLUMN"};
  return Parameters{block_file_parameter(study.model)} + parameters_of(study.options) + grades +
         Parameters{
             parameter("block-category", study.model.columns.category,
                       {.help = "The blocks' column of domains, unless it is named category or domain. A "
                                "block that has none, or is air, gets no class",
                        .syntax = "COLUMN"})} +
         block_shape_parameters(study.model) + parameters_of(study.output);
}

TextRows run_study(const ClassifyStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  const std::optional<Samples> samples = assayed_places(study.grades, progress);
  const EarlierBlocks earlier(study.model.blocks);
  const GivenBlocks model =
      read_given_blocks(study.model, earlier,
                        samples ? in_unit_of(*samples, study.grades.tables) : study.grades.tables, progress);
  ClassifyOptions options = study.options;
  const ClassMeasure by =
      options.rule.by == ClassMeasure::automatic ? ClassMeasure::spacing : options.rule.by;
  if (options.rule.limits.empty() && by == earlier.rule.by) {
    options.rule.limits = earlier.rule.limits;
    progress.note("The limits are those of the earlier run. --class-limits sets others.");
  }
  const BlockClasses found(model, samples, options, progress);
  if (study.output.wants("blocks")) write_classified_rows(model, found, folder, progress);

  const FigureTable table = found.table(model);
  const std::string rule = found.chosen.rule.text(model.units);
  ResourceOutput output(folder, study.output);
  output.part("classes", "Classification");
  output.lead(rule);
  output.cautions({competent_person_note});
  output.table(table);
  output.sections("class", [&] {
    Samples holes{.units = model.units};
    if (samples) model.level(holes = *samples);
    // The holes are drawn in no class's colour.
    holes.category_names = resource_class_names();
    holes.categories.clear();
    const Column of_blocks = found.columns(model)[0].at_rows(model.largest);
    return draw_sections(model.blocks, of_blocks.codes.copy(), holes, "Class");
  });
  // The next step reads these as it would the estimate's.
  nlohmann::ordered_json results{{"cutoffs", earlier.cutoffs}};
  record_elements(model.domain_names, earlier.elements, model.units, !model.tonnes.empty(), results);
  results.update(output.finish("classes.xlsx", with_warnings({rule, competent_person_note}, progress)));
  ClassifyStudy given = study, chosen = study;
  chosen.options = found.chosen;
  chosen.model.columns.grid = model.blocks.grid();
  folder.commit("classify", parameters_of(given), parameters_of(chosen), results, progress);
  return table.text();
}

}  // namespace isolith
