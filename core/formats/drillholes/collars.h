#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/coordinates.h"

namespace isolith {

/// The collar table, which settles for the other tables how holes are spelt and what unit lengths are in.
class Collars {
 public:
  /// Only the holes that are asked for need coordinates. Throws InputError.
  Collars(const DrillholeInput& input, const Problems& problems);
  Collars(const Collars&) = delete;
  Collars& operator=(const Collars&) = delete;

  [[nodiscard]] const Table& table() const { return table_; }
  /// The hole of every row.
  [[nodiscard]] const Codes& holes() const { return holes_; }
  [[nodiscard]] const std::vector<std::string>& names() const { return holes_.names; }
  /// Of the coordinates. The depths of other tables may settle it.
  [[nodiscard]] LengthUnit unit() const { return length_unit_of(unit_); }
  [[nodiscard]] bool has(const std::string& hole) const { return rows_.contains(hole); }
  /// Of a hole that it has.
  [[nodiscard]] std::size_t line(const std::string& hole) const { return table_.line(rows_.at(hole)[0]); }
  /// Where a hole that it has starts. Empty after a gathered error.
  [[nodiscard]] std::optional<Point> place(const std::string& hole, Doubts& repeated) const;
  /// The stated end of the hole, if the depth is past it.
  [[nodiscard]] std::optional<double> end_above(const std::string& hole, double depth) const;
  /// How far a hole's collar is below the highest of all. Empty if it has no elevation.
  [[nodiscard]] std::optional<double> below_highest(const std::string& hole) const;
  /// The stated total depth of a hole.
  [[nodiscard]] std::optional<double> end_of(const std::string& hole) const;

  /// Spells the holes of another table as here, where they differ only in case, spacing or leading zeros.
  void respell(Codes& holes, const Table& other) const;
  /// Converts another table's depths to the unit of the coordinates.
  void convert(Measures& depths);

 private:
  void read_ends();

  Problems problems_;
  LengthUnit depth_unit_;
  MissingCodes codes_;
  Table table_;
  std::vector<std::size_t> columns_;  ///< of the hole, x, y and z
  Codes holes_;
  Coordinates places_;
  std::optional<double> unit_;  ///< of the coordinates, in metres
  std::map<std::string, std::vector<std::size_t>> rows_;
  double highest_ = -Box::far;
  std::optional<Measures> ends_;
  std::optional<double> end_unit_;  ///< in metres
};

}  // namespace isolith
