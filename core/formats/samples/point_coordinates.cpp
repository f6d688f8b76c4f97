#include "formats/samples/point_coordinates.h"

#include "formats/tables/columns.h"

namespace isolith {

Coordinates point_coordinates(const Table& table, const ColumnNames& names, const SampleInput& input,
                              std::optional<std::size_t> value, const Problems& problems) {
  Progress& progress = problems.progress();
  std::vector columns{required_column(table, Role::x, names.x, progress),
                      required_column(table, Role::y, names.y, progress)};
  const auto z = find_column(table, Role::z, names.z, progress);
  if (z && (z != value || !names.z.empty())) {
    columns.push_back(*z);
  } else {
    progress.note(fmt::format("{} is read as two-dimensional, at z = 0. --z names a column of elevations.",
                              table.source()));
  }
  return {table, columns, input.codes, input.units.coordinates, problems};
}

}  // namespace isolith
