#pragma once

#include <optional>

#include "formats/samples/sample_input.h"
#include "formats/tables/coordinates.h"

namespace isolith {

/// The coordinates of a table of points. A surface whose `value` is its elevation is two-dimensional.
[[nodiscard]] Coordinates point_coordinates(const Table& table, const ColumnNames& names,
                                            const SampleInput& input, std::optional<std::size_t> value,
                                            const Problems& problems);

/// The holes that a table of points names, if it has a column for them.
class PointHoles {
 public:
  /// The table must outlive this.
  PointHoles(const Table& table, const SampleInput& input, Progress& progress);

  [[nodiscard]] const std::vector<std::string>& names() const { return holes_.names; }
  /// Adds a row's hole to samples that began with those names. A point that names none, such as an outcrop,
  /// is a hole of its own.
  void add_to(Samples& samples, std::size_t row) const;

 private:
  const Table& table_;
  Codes holes_;
};

/// Warns of samples that lie far from the others, and of unlikely densities in their table.
void report_point_faults(const Samples& samples, const Table& table, const MissingCodes& codes,
                         const Problems& problems);

}  // namespace isolith
