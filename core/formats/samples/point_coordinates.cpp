#include "formats/samples/point_coordinates.h"

#include <algorithm>

#include "data/unlikely_data.h"
#include "formats/tables/columns.h"
#include "formats/tables/density_faults.h"
#include "formats/tables/qualified_names.h"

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

void report_point_faults(const Samples& samples, const Table& table, const MissingCodes& codes,
                         const Problems& problems) {
  Doubts strays(problems);
  for (const Suspect& each : far_places(samples.points, samples.units.length_symbol()))
    strays.add(samples.lines[each.index], "line {} ({})", samples.lines[each.index], each.reason);
  strays.warn(table.source(), "samples far from the others", "They are used as they are.");
  report_density_faults(table, codes, problems);
}

}  // namespace isolith
