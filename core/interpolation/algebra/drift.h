#pragma once

#include <span>
#include <vector>

#include "geometry/anisotropy.h"

namespace isolith {

/// The form of the unknown mean: constant for ordinary kriging, linear for universal kriging.
enum class Drift { constant, linear };

/// A linear function of place.
struct Trend {
  double constant = 0;
  Point slope{};

  [[nodiscard]] double operator()(const Point& place) const { return constant + dot(slope, place); }
  void add(double factor, const Trend& other) {
    constant += factor * other.constant;
    slope = slope + other.slope * factor;
  }
};

/// Up to three trends that rise along the directions in which the points spread, with a mean of 0 and a
/// size of about 1 on them. A direction whose spread under `metric` is less than `min_share` of the
/// widest gets none, so points on a plane give two, and points on a line one.
[[nodiscard]] std::vector<Trend> supported_slopes(std::span<const Point> points, double min_share,
                                                  const Metric& metric = {});

}  // namespace isolith
