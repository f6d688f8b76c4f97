// What files of any format are read into and written from.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

/// A value for each block, point or segment: numbers, or else names such as rocks.
struct Attribute {
  static constexpr std::size_t no_row = static_cast<std::size_t>(-1);

  std::string name;
  std::vector<double> numbers{};  ///< no_data where missing
  std::vector<int> codes{};       ///< indices into `labels`, or no_category
  std::vector<std::string> labels{};
  bool single = false;  ///< the numbers are of single precision, and need no more digits

  [[nodiscard]] bool named() const { return !codes.empty(); }
  /// What stands for each label in a format without text: the labels themselves if all are whole numbers,
  /// and otherwise 0, 1, 2...
  [[nodiscard]] std::vector<double> label_numbers() const;
  /// The numbers, or those that stand for the labels.
  [[nodiscard]] std::vector<double> as_numbers() const;
  /// Turns the numbers into labels. One that the legend lacks is its own label.
  void label(const std::map<double, std::string>& legend = {});
  /// The values of those rows, and none for no_row.
  [[nodiscard]] Attribute at_rows(std::span<const std::size_t> rows) const;
};

/// Blocks or loose points, and their values.
struct PlacedValues {
  std::string name;
  Targets places = Grid{};
  std::vector<Attribute> attributes{};

  /// For each block of the whole grid, its row, or no_row where it is masked out.
  [[nodiscard]] std::vector<std::size_t> rows_of_blocks() const;
  [[nodiscard]] std::vector<Point> points() const;
  /// Makes the places the grid's blocks, in its order. Throws InputError, which starts with `source`, unless
  /// each is the centre of a block of its own.
  void put_on(const Grid& grid, const std::string& source);
};

/// Drillholes or other lines, with values for their segments.
struct LineSet {
  std::string name;
  std::vector<Point> vertices{};
  std::vector<std::array<std::uint32_t, 2>> segments{};
  std::vector<Attribute> attributes{};

  [[nodiscard]] PlacedValues midpoints() const;
};

struct Dataset {
  std::vector<PlacedValues> objects{};
  std::vector<Solid> solids{};
  std::vector<LineSet> lines{};

  /// Those of the objects, the solids and the lines.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Drops all but those named; with no names, nothing. Throws ParameterError against `flag` for one it
  /// lacks.
  void keep_only(std::span<const std::string> wanted, const std::string& flag);
};

}  // namespace isolith
