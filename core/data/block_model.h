#pragma once

#include <span>
#include <string>
#include <vector>

#include "data/column.h"
#include "geometry/targets.h"

namespace isolith {

/// Blocks or loose points, and their values. Copies share the values: see ColumnValues.
struct BlockModel {
  Targets places = Grid{};
  std::vector<Column> columns{};
  /// For each place, whether it lies under the topography; empty if all do. The others are air, and have no
  /// row in the columns.
  std::vector<bool> ground{};
  std::string name = "blocks";

  /// Adds a column FAMILY_NAME for each of the table's, or just NAME without a family. A table that is moved
  /// in is kept, and any other is viewed.
  void add_family(const std::string& family, const FieldTable& table, std::span<const std::string> names);
  void add_family(const std::string& family, FieldTable&& table, std::span<const std::string> names);

  /// For each block of the whole grid, its place, or no_row where it is masked out.
  [[nodiscard]] std::vector<std::size_t> rows_of_blocks() const;

  [[nodiscard]] std::vector<Point> points() const;

  /// Makes the places, of which none is air, the grid's blocks in its order. Throws InputError, which starts
  /// with `source`, unless each is the centre of a block of its own.
  void put_on(const Grid& grid, const std::string& source);
};

}  // namespace isolith
