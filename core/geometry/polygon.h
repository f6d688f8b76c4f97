#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// A polygon in plan: its corners in order, either way round. Elevations are ignored.
class Polygon {
 public:
  /// A corner that repeats the one before it is dropped, as is a last one that repeats the first.
  explicit Polygon(std::span<const Point> corners);

  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }
  [[nodiscard]] double area() const;
  /// A place on an edge that two polygons share is in one of them.
  [[nodiscard]] bool holds(const Point& place) const;
  /// Whether a smaller polygon has all its corners in this one.
  [[nodiscard]] bool encloses(const Polygon& other) const;
  /// A place where two edges cross, if any do.
  [[nodiscard]] std::optional<Point> self_crossing() const;

 private:
  [[nodiscard]] const Point& after(std::size_t corner) const {
    return corners_[(corner + 1) % corners_.size()];
  }
  [[nodiscard]] std::size_t band_of(double northing) const;

  std::vector<Point> corners_;
  Box box_;
  /// The first corners of the edges that reach into each of some strips, from south to north.
  std::vector<std::vector<std::size_t>> bands_;
};

}  // namespace isolith
