#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "geometry/orientation.h"

namespace isolith {

/// The columns whose names are not the usual ones.
struct OrientationColumns {
  std::string dip{}, dip_direction{}, polarity{};
};

/// Whether a table has normals, dip directions or strikes. An "azimuth" may be a hole's, so it does not
/// count.
[[nodiscard]] bool holds_orientations(const Table& table);

/// From dips with their directions or strikes, or else from normals; rows without one are passed over.
/// `spelling` gives the names of the coordinate columns and the missing-value codes. Throws InputError.
[[nodiscard]] std::vector<Orientation> read_orientations(const Table& table,
                                                         const OrientationColumns& columns,
                                                         const SampleInput& spelling, Progress& progress);

/// The upward pole on each row that has one, of planes that have no younger side. The table needs no places
/// and no dips.
[[nodiscard]] std::vector<std::optional<Point>> read_poles(const Table& table, const MissingCodes& codes,
                                                           Progress& progress);
/// From plunges below the horizontal and their trends. Each `pole` is along the line. Rows without a plunge
/// are passed over. Throws InputError.
[[nodiscard]] std::vector<Orientation> read_lineations(const Table& table, const SampleInput& spelling,
                                                       Progress& progress);

/// Each row's unit normal, as it is given. It is zero where it is missing or the table has none. Throws
/// InputError.
[[nodiscard]] std::vector<Point> read_normals(const Table& table, const MissingCodes& codes,
                                              Progress& progress);

/// A polarity above 0 is upright, one below 0 is overturned, and any other is unknown.
/// A dip past 90 degrees is overturned. Throws InputError for angles out of range.
[[nodiscard]] Orientation orientation_of_dip(const Point& place, double dip, double direction,
                                             double polarity);

}  // namespace isolith
