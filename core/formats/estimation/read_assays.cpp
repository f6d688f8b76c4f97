#include "formats/estimation/read_assays.h"

#include <algorithm>
#include <cmath>

#include "data/unlikely_data.h"
#include "formats/drillholes/hole_tables.h"
#include "formats/estimation/value_names.h"
#include "formats/samples/point_coordinates.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// Where the cells of a column were read, which for merged logs is in another table.
class CellOrigins {
 public:
  CellOrigins(const Table& table, std::size_t column) : table_(table), origins_(table.origins(column)) {}

  [[nodiscard]] const std::string& source() const {
    return origins_.size() == 1 ? origins_[0].table->source() : table_.source();
  }
  [[nodiscard]] std::size_t line(std::size_t row) const {
    for (const ColumnOrigin& each : origins_) {
      if (each.rows[row] != ColumnOrigin::none) return each.table->line(each.rows[row]);
    }
    return table_.line(row);
  }

 private:
  const Table& table_;
  std::span<const ColumnOrigin> origins_;
};

/// Laboratories write "below 0.01" as -0.01, and "not assayed" as -1 or -9. A value that is often negative is
/// no grade, and stays as it is.
void resolve_negative_grades(std::vector<double>& grades, const CellOrigins& origin, const Element& element,
                             Progress& progress) {
  std::vector<double> above;
  std::ranges::copy_if(grades, std::back_inserter(above), [](double grade) { return grade >= 0; });
  std::vector<double> below;
  std::ranges::copy_if(grades, std::back_inserter(below), [](double grade) { return grade < 0; });
  std::ranges::sort(below);
  const auto distinct = std::unique(below.begin(), below.end()) - below.begin();
  if (above.empty() || (4 * below.size() > above.size() && distinct > 5)) return;
  const double median = sorted_quantile(sorted_values(std::move(above)), 0.5);
  const std::string& name = element.name;
  const bool is_trace = element.units.grade == GradeUnit::ppm || element.units.grade == GradeUnit::ppb;
  Findings limits, codes;
  for (std::size_t row = 0; row < grades.size(); ++row) {
    if (!(grades[row] < 0)) continue;
    const double size = -grades[row];
    const bool is_whole_limit = is_trace && size < 2 * median && size != 9 && size != 99;
    const bool is_limit = size < 1 || size != std::floor(size) || is_whole_limit;
    // Merging may have cut one assay into several rows.
    if (row == 0 || origin.line(row) != origin.line(row - 1))
      (is_limit ? limits : codes).add("line {} ({})", origin.line(row), grades[row]);
    grades[row] = is_limit ? -grades[row] / 2 : no_data;
  }
  limits.warn(progress, origin.source(), "small negative values of " + name,
              "They are taken as detection limits, and count as half of those. If they are codes, list them "
              "with --missing.");
  codes.warn(progress, origin.source(), "negative values of " + name,
             "They are taken as codes for no assay.");
}

/// The columns that an estimate needs, by row of their table.
class AssayRows {
 public:
  AssayRows(const Table& table, const SampleInput& input, const AssayColumns& columns, LengthUnit unit,
            Progress& progress)
      : table_(table) {
    if (!columns.category.empty() && (columns.needs_category || find_column(table, columns.category)))
      rocks_ =
          read_categories(table, named_column(table, columns.category), input.rules, input.codes, progress);
    for (const std::string& name : columns.values) {
      const std::size_t column = named_column(table, name);
      std::vector<double>& grades = numbers_[name] = read_values(table, column, input.codes, progress);
      assays_.elements.push_back({name, stated_value_units(table, column).or_else({unit})});
      resolve_negative_grades(grades, {table, column}, assays_.elements.back(), progress);
    }
    read_density(input, columns, progress);
    assays_.samples = {.category_names = rocks_.names, .source = table.source(), .units = {unit}};
  }

  [[nodiscard]] bool is_known(std::size_t row) const {
    return rocks_.of_row.empty() || rocks_.of_row[row] != no_category ||
           std::ranges::any_of(numbers_, [&](const auto& column) { return !std::isnan(column.second[row]); });
  }

  [[nodiscard]] Assays& assays() { return assays_; }

  void add(std::size_t row, const Point& place) {
    Samples& samples = assays_.samples;
    samples.points.push_back(place);
    samples.lines.push_back(table_.line(row));
    if (!rocks_.of_row.empty()) samples.categories.push_back(rocks_.of_row[row]);
    for (const auto& [name, values] : numbers_) samples.columns[name].push_back(values[row]);
  }

 private:
  void read_density(const SampleInput& input, const AssayColumns& columns, Progress& progress) {
    std::optional<std::size_t> column;
    if (!columns.density.empty()) column = named_column(table_, columns.density);
    for (std::size_t k = 0; columns.finds_density && !column && k < table_.columns(); ++k) {
      const CellCounts cells =
          names_density(table_.name(k)) ? count_cells(table_, k, input.codes) : CellCounts();
      if (cells.numbers == 0 || cells.text > 0) continue;
      column = k;
      progress.note(
          fmt::format("The densities are those of the column {}. --density sets others.", table_.name(k)));
    }
    if (!column) return;
    std::string name(table_.name(*column));
    // It may be estimated as a value too.
    while (numbers_.contains(name)) name += " (density)";
    std::vector<double>& densities = numbers_[name] = read_values(table_, *column, input.codes, progress);
    Findings unlikely;
    const CellOrigins origin(table_, *column);
    for (const Suspect& each : unlikely_densities(densities)) {
      unlikely.add("line {} ({})", origin.line(each.index), each.reason);
      densities[each.index] = no_data;
    }
    // Those of a column that is named as a density were reported as its table was read.
    if (!names_density(name))
      unlikely.warn(progress, origin.source(), "unlikely densities in " + name,
                    "They are not used for the tonnes.");
    if (std::ranges::all_of(densities, [](double each) { return std::isnan(each); }))
      throw ParameterError("density",
                           fmt::format("the column {} of {} has no density.", name, table_.source()));
    assays_.density = name;
  }

  const Table& table_;
  Codes rocks_;
  std::map<std::string, std::vector<double>> numbers_;
  Assays assays_;
};

Assays point_assays(const SampleInput& input, const AssayColumns& columns, Progress& progress) {
  if (input.composite)
    throw ParameterError("composite", "only drillhole intervals can be composited, not points.");
  const Table table = read_table(input.points, progress);
  const auto axes =
      point_coordinates(table, input.names, input, find_column(table, columns.values[0]), progress);
  AssayRows rows(table, input, columns, length_unit_of(axes.unit()), progress);
  Samples& samples = rows.assays().samples;
  const PointHoles holes(table, input, progress);
  samples.hole_names = holes.names();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!rows.is_known(row)) continue;
    rows.add(row, axes.at(row));
    holes.add_to(samples, row);
  }
  report_point_faults(samples, table, input.codes, progress);
  return std::move(rows.assays());
}

Assays interval_assays(DrillholeInput tables, const SampleInput& input, const AssayColumns& columns,
                       Progress& progress) {
  // Densities are often in a table of their own.
  tables.only_logged = !columns.finds_density && columns.needs_category;
  const HoleTables drillholes = read_hole_tables(tables, progress);
  AssayRows rows(drillholes.table, input, columns, drillholes.unit, progress);
  report_interval_faults(drillholes, true, progress);
  Assays& assays = rows.assays();
  for (const LoggedHole& hole : drillholes.holes) {
    for (const Interval& each : hole.resolved([&](std::size_t row) { return rows.is_known(row); })) {
      rows.add(each.row, hole.trace.at(each.middle()));
      assays.samples.holes.push_back(static_cast<int>(assays.traces.size()));
      assays.samples.depths.push_back(each.middle());
      assays.samples.lengths.push_back(each.length());
    }
    assays.samples.hole_names.push_back(hole.name);
    assays.traces.push_back(hole.trace);
    progress.advance(0);
  }
  return std::move(assays);
}

}  // namespace

Assays read_assays(const SampleInput& given, const AssayColumns& asked, Progress& progress) {
  check_options(given);
  AssayColumns columns = asked;
  columns.values = rejoined_names(asked.values, given, progress);
  SampleColumns wanted{.category = columns.needs_category ? columns.category : "", .further = columns.values};
  if (!columns.density.empty()) wanted.further.push_back(columns.density);
  const SampleInput input = with_workbook_opened(given, wanted, progress);
  Assays assays = input.points.empty()
                      ? interval_assays(drillholes_with(input, wanted), input, columns, progress)
                      : point_assays(input, columns, progress);
  for (const std::string& value : columns.values) {
    if (assays.samples.size() == 0 || having(assays.samples, value).size() == 0)
      throw InputError(fmt::format("{} has no row with data in {}.", assays.samples.source, value));
  }
  return assays;
}

}  // namespace isolith
