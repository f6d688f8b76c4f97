#pragma once

#include <span>

#include "search/hole_tree.h"
#include "search/neighbour_search.h"

namespace isolith {

/// The search with limits for each octant or hole, holes left out, or a metric for each place. It takes one
/// place in each SIMD lane.
class LimitedSearch {
 public:
  /// Distances are Euclidean unless a place has a metric, so of the options' radii only the longest is read.
  LimitedSearch(std::span<const Point> points, std::span<const int> holes, const SearchOptions& options);

  /// `metrics` and `left_out` are empty, or have an entry for each place.
  [[nodiscard]] Neighbours find(std::span<const Point> places, std::span<const Metric> metrics,
                                std::span<const int> left_out) const;

 private:
  SearchOptions options_;  ///< without the limits that can never be felt
  HoleTree tree_;
};

}  // namespace isolith
