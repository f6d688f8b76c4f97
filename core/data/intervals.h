#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace isolith {

/// Depths that differ by less than this are the same: databases keep them in single precision.
inline constexpr double depth_tolerance = 5e-4;

/// A length of a hole, and the row of the interval table that describes it.
struct Interval {
  double from = 0;
  double to = 0;
  std::size_t row = 0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return (from + to) / 2; }
  friend bool operator==(const Interval&, const Interval&) = default;
};

/// One hole's intervals in order of depth, with each depth in at most one. Where they overlap the
/// shorter holds, so that no thin interval is lost, and of equal ones the earlier row. Intervals of no
/// length are dropped.
[[nodiscard]] std::vector<Interval> resolve_overlaps(std::vector<Interval> logged);

/// The length-weighted mean, between two depths, of the values of the intervals' rows. The intervals
/// are resolved ones. Missing values have no weight, and with no other the mean is missing too.
[[nodiscard]] double mean_between(std::span<const Interval> intervals, std::span<const double> values,
                                  double from, double to);

/// Those of the resolved intervals that reach between two depths, cut to them.
[[nodiscard]] std::vector<Interval> parts_between(std::span<const Interval> intervals, double from,
                                                  double to);

}  // namespace isolith
