#pragma once

#include <vector>

#include "interpolation/algebra/field_function.h"

namespace isolith {

/// The centres of a picture's pixels, row after row, on a plane of any attitude.
struct PlaneRaster {
  Point first{};
  Point along{1, 0, 0};  ///< from one pixel of a row to the next
  Point across{0, 1, 0};
  int columns = 0, rows = 0;

  [[nodiscard]] Point at(double column, double row) const { return first + along * column + across * row; }
  friend bool operator==(const PlaneRaster&, const PlaneRaster&) = default;
};

/// For each pixel, the column of the lowest field, or no_category. The fields are found on a coarse lattice,
/// and then only near contacts, so a vein that is one pixel wide is still drawn.
[[nodiscard]] std::vector<int> rocks_on_plane(const FieldFunction& fields, const PlaneRaster& raster,
                                              Progress& progress);

}  // namespace isolith
