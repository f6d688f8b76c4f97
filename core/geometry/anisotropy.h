#pragma once

#include <array>
#include <numbers>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/point.h"

namespace isolith {

constexpr double radians(double degrees) { return degrees * (std::numbers::pi / 180); }

/// A linear map under which an ellipsoid becomes the unit sphere.
struct Metric {
  std::array<Point, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  [[nodiscard]] Point operator()(const Point& h) const {
    return {dot(rows[0], h), dot(rows[1], h), dot(rows[2], h)};
  }
  /// Every point, measured from `origin` so that UTM coordinates lose no precision.
  [[nodiscard]] std::vector<Point> operator()(std::span<const Point> points, const Point& origin) const;
};

/// An ellipsoid, in GSLIB's and SGeMS's convention: the azimuth of the major axis is clockwise from
/// north, a positive dip tilts it upward, and a positive rake lifts the side to its left.
struct Anisotropy {
  std::array<double, 3> ranges{1, 1, 1};  ///< major, medium, minor
  std::array<double, 3> angles{0, 0, 0};  ///< azimuth, dip, rake, in degrees

  [[nodiscard]] static Anisotropy sphere(double range) { return {{range, range, range}}; }
  /// "500", "900,400" (the minor range is the medium), "900,400,100" or "900,400,100; 30,-20,0".
  [[nodiscard]] static Anisotropy parse(std::string_view text);
  [[nodiscard]] std::string text() const;

  /// Unit vectors along the major, medium and minor axes.
  [[nodiscard]] std::array<Point, 3> axes() const;
  [[nodiscard]] Metric metric() const;
  /// The same shape with a longest range of 1, whose metric keeps lengths along that axis.
  [[nodiscard]] Anisotropy shape() const;
  [[nodiscard]] bool is_isotropic() const { return ranges[0] == ranges[1] && ranges[0] == ranges[2]; }
  friend bool operator==(const Anisotropy&, const Anisotropy&) = default;
};

}  // namespace isolith
