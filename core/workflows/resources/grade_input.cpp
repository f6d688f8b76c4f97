#include "workflows/resources/grade_input.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "formats/estimation/read_assays.h"
#include "formats/samples/sample_tables.h"

namespace isolith {

std::vector<std::string> GradeInput::values() const {
  std::vector<std::string> names = split(value, ",");
  if (names.empty() || std::ranges::count(names, "") > 0)
    throw ParameterError("value", "takes the columns of the grades, as in Cu,Au.");
  return names;
}

std::optional<double> GradeInput::constant_density() const {
  const auto number = to_number(trim(density));
  if (number && *number <= 0) throw ParameterError("density", "must be above 0.");
  return number;
}

Parameter grade_units_parameter(std::string& units) {
  return parameter("grade-unit", units,
                   {.help = "The unit of all grades or of each, from %, g/t, ppm, ppb and oz/t, "
                            "for metal. By default it is "
                            "taken from their columns' names",
                    .syntax = "UNIT,..."});
}

Parameters parameters_of(GradeInput& input) {
  Parameters tables = parameters_of(input.tables);
  const auto composite = std::ranges::find(tables, "composite", &Parameter::name);
  composite->about.help =
      "The maximum length of a composite of grades. By default about half a block's height";
  tables.insert(
      composite,
      parameter(
          "assays", input.assays,
          {.help = "The table of assays: hole, from, to and grades, if they are not in the other tables"}));
  return Parameters{
             parameter("value", input.value,
                       {.help = "The columns of the grades. Cut-offs apply to the first",
                        .syntax = "A,B,...",
                        .required = true}),
             parameter("category", input.category,
                       {.help = "The column of rock types, which are the domains", .syntax = "COLUMN"}),
             parameter("density", input.density,
                       {.help = "One density for all rock, or the column of measured ones. By default a "
                                "column that is named as a density",
                        .syntax = "NUMBER|COLUMN",
                        .unit = "t/m3, or --density-unit"})} +
         tables + Parameters{grade_units_parameter(input.grade_unit)} + mass_parameters(input.units);
}

Parameters assay_parameters(GradeInput& input) {
  Parameters all = parameters_of(input);
  std::erase_if(all, [](const Parameter& each) {
    return each.name.starts_with("density") || each.name == "mass-unit";
  });
  all[0].about.help = "The columns of the samples' grades";
  std::ranges::find(all, "composite", &Parameter::name)->about.help =
      "The maximum length of a composite of grades. By default that of the usual assay";
  return all;
}

void state_units(std::vector<Element>& elements, const std::string& grade_unit, const DepositUnits& units,
                 Progress& progress) {
  const std::vector<std::string> words = split(grade_unit, ",");
  if (words.size() > 1 && words.size() != elements.size())
    throw ParameterError("grade-unit",
                         fmt::format("takes one unit, or one for each of the {} values.", elements.size()));
  for (std::size_t k = 0; k < elements.size(); ++k) {
    DepositUnits stated = units;
    if (!words.empty())
      find_parameter(grade_and_mass_parameters(stated), "grade-unit").set(words[words.size() > 1 ? k : 0]);
    // One unit for several values is meant for those that have none.
    DepositUnits& own = elements[k].units;
    own = words.size() == elements.size() ? stated.or_else(own) : own.or_else(stated);
    static_cast<void>(metal_unit_or_note(own, progress));
  }
}

SampleInput log_tables_of(const GradeInput& input) {
  SampleInput tables = input.tables;
  if (input.assays.empty()) return tables;
  if (!tables.given()) {
    tables.points = input.assays;
  } else if (tables.points.empty()) {
    (tables.intervals.empty() ? tables.intervals : tables.more_intervals.emplace_back()) = input.assays;
  }
  return tables;
}

Assays read_grades(const GradeInput& input, bool needs_category, Progress& progress) {
  SampleInput tables = log_tables_of(input);
  if (!input.assays.empty() && !input.tables.points.empty()) {
    // Beside a workbook of holes they are one more log. Beside points they are other points.
    tables = with_workbook_opened(tables, {.category = input.category}, progress);
    needs_category &= tables.points.empty();
    (tables.points.empty() ? tables.more_intervals.emplace_back() : tables.points) = input.assays;
  }
  Assays assays = read_assays(tables,
                              {.values = input.values(),
                               .category = input.category,
                               .needs_category = needs_category,
                               .density = input.constant_density() ? "" : input.density,
                               .finds_density = input.is_weighed && input.density.empty()},
                              progress);
  assays.samples.units = assays.samples.units.or_else(input.units).or_else({input.tables.units.coordinates});
  Progress unheard;
  state_units(assays.elements, input.grade_unit, assays.samples.units, input.is_weighed ? progress : unheard);
  return assays;
}

}  // namespace isolith
