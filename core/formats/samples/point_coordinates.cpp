#include "formats/samples/point_coordinates.h"

#include <algorithm>

#include "base/field_table.h"
#include "data/unlikely_data.h"
#include "formats/tables/columns.h"
#include "formats/tables/density_faults.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/spellings.h"

namespace isolith {

Coordinates point_coordinates(const Table& table, const ColumnNames& names, const SampleInput& input,
                              std::optional<std::size_t> value, const Problems& problems) {
  Progress& progress = problems.progress();
  auto columns = required_columns(table, {{Role::x, names.x}, {Role::y, names.y}}, progress);
  const auto z = find_column(table, Role::z, names.z, progress);
  if (z && (z != value || !names.z.empty())) {
    columns.push_back(*z);
  } else {
    progress.note(fmt::format("{} is read as two-dimensional, at z = 0. --z names a column of elevations.",
                              table.source()));
    auto unused = lookalike_columns(table, Role::z);
    std::erase_if(unused, [&](std::size_t k) { return k == value || std::ranges::count(columns, k) > 0; });
    if (!unused.empty()) {
      progress.warn(
          fmt::format("{}: {} may be the points' elevations, but the points are taken to lie in one plane. "
                      "If they do not, name the column with --z.",
                      table.source(), quoted_names(table, unused)));
    }
  }
  return {table, columns, input.codes, input.units.coordinates, problems};
}

PointHoles::PointHoles(const Table& table, const SampleInput& input, Progress& progress) : table_(table) {
  const auto column = find_column(table, Role::hole, input.names.hole, progress);
  if (!column) return;
  holes_ = read_codes(table, *column);
  if (!input.rules.exact_codes) join_spellings(holes_, table, *column, progress);
}

void PointHoles::add_to(Samples& samples, std::size_t row) const {
  if (holes_.names.empty()) return;
  const bool alone = holes_.of_row[row] == no_category;
  samples.holes.push_back(alone ? static_cast<int>(samples.hole_names.size()) : holes_.of_row[row]);
  if (alone) samples.hole_names.push_back(fmt::format("(line {})", table_.line(row)));
}

void report_point_faults(const Samples& samples, const Table& table, const MissingCodes& codes,
                         const Problems& problems) {
  Doubts strays(problems);
  for (const Suspect& each : far_places(samples.points, samples.units.length_symbol()))
    strays.add(samples.lines[each.index], "line {} ({})", samples.lines[each.index], each.reason);
  strays.warn(table.source(), "samples far from the others", "They are used as they are.");
  report_density_faults(table, codes, problems);
}

}  // namespace isolith
