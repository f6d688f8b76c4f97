#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"
#include "geometry/targets.h"

namespace isolith {

/// The places of one category's samples.
[[nodiscard]] std::vector<Point> points_of(const Samples& samples, std::size_t category);

/// How far targets are from some samples.
class DataDistance {
 public:
  /// There must be a point.
  explicit DataDistance(std::span<const Point> points)
      : origin_(points.front()), index_(Metric{}(points, origin_)) {}

  /// Raises a column of fields to at least the distance less `limit`, so that its body ends within that
  /// limit.
  void close_body(double limit, const Targets& targets, FieldTable& fields, std::size_t column) const;

  /// 1 for each target that is farther than `limit`, and 0 for the others.
  [[nodiscard]] std::vector<int> flag_beyond(double limit, const Targets& targets) const;

 private:
  template <class Limit, class Visit>
  void for_targets_beyond(const Targets& targets, Limit limit, Visit visit) const;

  Point origin_;
  PointIndex index_;
};

}  // namespace isolith
