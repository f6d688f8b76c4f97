#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "search/search_options.h"

namespace isolith {

class LimitedSearch;
struct LocalTrend;
struct Neighbours;

/// NeighbourSearch with an ellipsoid that follows a structural trend.
class TrendSearch {
 public:
  /// `continuity` is the variogram's main anisotropy. Throws ParameterError.
  TrendSearch(std::span<const Point> points, std::span<const int> holes, const SearchOptions& options,
              const Anisotropy& continuity);

  /// In which the ellipsoid is a sphere, and lengths along its longest axis are kept.
  [[nodiscard]] Metric metric(const LocalTrend& trend) const;
  /// The samples, nearest first in that metric. None where the search's minimums are not met.
  [[nodiscard]] std::vector<std::uint32_t> find(const Point& place, const Metric& metric,
                                                int left_out = -1) const;
  /// As NeighbourSearch::find, with a metric for each place.
  [[nodiscard]] Neighbours find(std::span<const Point> places, std::span<const Metric> metrics,
                                std::span<const int> left_out = {}) const;
  [[nodiscard]] const Anisotropy& continuity() const { return continuity_; }

 private:
  Anisotropy continuity_, ellipsoid_;
  Point origin_;
  std::vector<Point> points_;  ///< relative to the origin
  std::shared_ptr<const LimitedSearch> search_;
};

}  // namespace isolith
