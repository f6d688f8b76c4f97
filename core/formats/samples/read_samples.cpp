#include <cmath>

#include "base/field_table.h"
#include "data/composite.h"
#include "data/merge_coincident.h"
#include "formats/drillholes/hole_tables.h"
#include "formats/samples/point_coordinates.h"
#include "formats/samples/sample_input.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

/// The columns that a study asked for, by row of their table.
struct WantedColumns {
  Codes categories;
  std::vector<double> values;
  std::map<std::string, std::vector<double>> further;
  DepositUnits units;

  WantedColumns(const Table& table, const SampleInput& input, const SampleColumns& columns,
                Progress& progress) {
    if (!columns.category.empty())
      categories =
          read_categories(table, named_column(table, columns.category), input.rules, input.codes, progress);
    const auto numbers = [&](const std::string& name) {
      return read_values(table, named_column(table, name), input.codes, progress);
    };
    if (!columns.value.empty()) {
      values = numbers(columns.value);
      units = stated_value_units(table, named_column(table, columns.value));
    }
    for (const auto& name : columns.further) further[name] = numbers(name);
  }

  [[nodiscard]] bool known(std::size_t row) const {
    return (categories.of_row.empty() || categories.of_row[row] != no_category) &&
           (values.empty() || !std::isnan(values[row]));
  }

  /// Adds a sample with the category of `row`, whose numbers `pick` takes from each column.
  template <class Pick>
  void add_to(Samples& samples, const Point& place, const Table& table, std::size_t row, Pick pick) const {
    samples.points.push_back(place);
    samples.lines.push_back(table.line(row));
    if (!categories.of_row.empty()) samples.categories.push_back(categories.of_row[row]);
    if (!values.empty()) samples.values.push_back(pick(values));
    for (const auto& [name, column] : further) samples.columns[name].push_back(pick(column));
  }
};

Samples point_samples(const SampleInput& input, const SampleColumns& columns, Progress& progress) {
  const Table table = read_table(input.points, progress);
  const auto axes = point_coordinates(table, input.names, input, find_column(table, columns.value), progress);
  const WantedColumns wanted(table, input, columns, progress);
  const PointHoles holes(table, input, progress);
  Samples samples{.category_names = wanted.categories.names,
                  .hole_names = holes.names(),
                  .source = table.source(),
                  .units = wanted.units.or_else({length_unit_of(axes.unit())})};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (row % 4096 == 0) progress.advance(0);
    if (!wanted.known(row)) continue;
    wanted.add_to(samples, axes.at(row), table, row, [&](const auto& column) { return column[row]; });
    holes.add_to(samples, row);
  }
  report_point_faults(samples, table, input.codes, progress);
  warn_of_negative_grades(table, wanted.values, columns.value, progress);
  return samples;
}

/// Adds each hole's name, trace and intervals to `holes`.
Samples drillhole_samples(const SampleInput& input, const SampleColumns& columns,
                          std::vector<Drillhole>& holes, Progress& progress) {
  DrillholeInput tables = drillholes_with(input, columns);
  tables.only_logged = true;
  const HoleTables drillholes = read_hole_tables(tables, progress);
  const Table& table = drillholes.table;
  const WantedColumns wanted(table, input, columns, progress);
  report_interval_faults(drillholes, true, progress);
  warn_of_negative_grades(table, wanted.values, columns.value, progress);
  const auto& codes = wanted.categories.of_row;
  std::vector<std::vector<Interval>> logs, runs;
  for (const auto& hole : drillholes.holes) {
    logs.push_back(hole.resolved([&](std::size_t row) { return wanted.known(row); }));
    runs.push_back(join_runs(logs.back(), codes));
  }
  Samples samples{.category_names = wanted.categories.names,
                  .source = table.source(),
                  .units = wanted.units.or_else({drillholes.unit})};
  if (std::ranges::all_of(runs, [](const auto& hole) { return hole.empty(); })) return samples;
  if (!input.composite && (!codes.empty() || columns.composited))
    samples.composite = codes.empty() ? choose_composite_length(runs) : choose_rock_composite_length(runs);
  const auto length = input.composite ? input.composite : samples.composite;
  if (length) check_composite_length(runs, *length);
  for (std::size_t h = 0; h < logs.size(); ++h) {
    // Grades want equal support, and rocks their contacts midway between samples.
    const auto pieces = !length ? logs[h]
                        : codes.empty() || !wanted.values.empty()
                            ? equal_composites(runs[h], *length)
                            : balanced_composites(runs[h], codes, *length);
    samples.hole_names.push_back(drillholes.holes[h].name);
    holes.push_back({.name = drillholes.holes[h].name, .trace = drillholes.holes[h].trace});
    for (const Interval& run : runs[h]) {
      if (!codes.empty()) holes.back().intervals.push_back({run.from, run.to, codes[run.row]});
    }
    for (const auto& piece : pieces) {
      if (samples.size() % 4096 == 0) progress.advance(0);
      const std::size_t row = std::ranges::lower_bound(logs[h], piece.middle(), {}, &Interval::to)->row;
      wanted.add_to(samples, drillholes.holes[h].trace.at(piece.middle()), table, row,
                    [&](const auto& column) { return mean_between(logs[h], column, piece.from, piece.to); });
      samples.holes.push_back(static_cast<int>(h));
      samples.depths.push_back(piece.middle());
      samples.lengths.push_back(piece.length());
    }
  }
  if (samples.composite) {
    progress.note(
        fmt::format("Composites are up to {} long and end at every contact, which gives {} samples. "
                    "--composite sets another length.",
                    with_symbol(fmt::format("{}", *length), samples.units.length_symbol()), samples.size()));
  }
  return samples;
}

void tidy_names(std::vector<int>& indices, std::vector<std::string>& names) {
  Codes codes{std::move(indices), std::move(names)};
  codes.tidy();
  indices = std::move(codes.of_row);
  names = std::move(codes.names);
}

/// Gives the holes and their rocks the numbers that they have among the tidied samples.
void renumber_logs(std::vector<Drillhole>& holes, std::span<const std::string> rocks,
                   const Samples& samples) {
  const auto lookup = [](std::span<const std::string> names) {
    std::map<std::string, int> indices;
    for (const std::string& name : names) indices.emplace(name, static_cast<int>(indices.size()));
    return [indices](const std::string& name) {
      return indices.contains(name) ? indices.at(name) : no_category;
    };
  };
  const auto hole_named = lookup(samples.hole_names), rock_named = lookup(samples.category_names);
  for (Drillhole& hole : holes) {
    hole.number = hole_named(hole.name);
    for (RockInterval& each : hole.intervals) each.rock = rock_named(rocks[each.rock]);
    std::erase_if(hole.intervals, [](const RockInterval& each) { return each.rock == no_category; });
  }
}

Samples samples_and_logs(const SampleInput& given, const SampleColumns& columns,
                         std::vector<Drillhole>& holes, Progress& progress) {
  check_options(given);
  const SampleInput input = with_workbook_opened(given, columns, progress);
  const bool points = !input.points.empty();
  if (points && input.composite)
    throw ParameterError("composite", "only drillhole intervals can be composited, not points.");
  if (columns.category.empty() && !(input.rules.ignore.empty() && input.rules.group.empty()))
    throw ParameterError(input.rules.ignore.empty() ? "group" : "ignore",
                         "it acts on categories, and none are read here.");
  Samples samples =
      points ? point_samples(input, columns, progress) : drillhole_samples(input, columns, holes, progress);
  if (samples.size() == 0) {
    const bool both = !columns.category.empty() && !columns.value.empty();
    throw InputError(fmt::format("{} has no row with data in {}{}{}.", samples.source, columns.category,
                                 both ? " and " : "", columns.value));
  }
  samples = merge_coincident(std::move(samples), progress);
  const std::vector<std::string> rocks = samples.category_names;
  tidy_names(samples.categories, samples.category_names);
  tidy_names(samples.holes, samples.hole_names);
  renumber_logs(holes, rocks, samples);
  return samples;
}

}  // namespace

Samples read_samples(const SampleInput& given, const SampleColumns& columns, Progress& progress) {
  std::vector<Drillhole> logs;
  return samples_and_logs(given, columns, logs, progress);
}

Drillholes read_drillholes(const SampleInput& given, const SampleColumns& columns, Progress& progress) {
  std::vector<Drillhole> logs;
  Samples samples = samples_and_logs(given, columns, logs, progress);
  return {std::move(samples), std::move(logs)};
}

std::vector<Point> read_places(const Table& table, const SampleInput& input, Progress& progress) {
  // The flags are first of all for the samples, whose columns may be named otherwise.
  const auto here = [&](const std::string& name) { return std::string(if_present(table, name)); };
  const ColumnNames names{.x = here(input.names.x), .y = here(input.names.y), .z = here(input.names.z)};
  const auto axes = point_coordinates(table, names, input, std::nullopt, progress);
  std::vector<Point> places(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) places[row] = axes.at(row);
  return places;
}

std::vector<Point> read_places(const std::filesystem::path& file, const SampleInput& input,
                               Progress& progress) {
  return read_places(read_table(file, progress), input, progress);
}

}  // namespace isolith
