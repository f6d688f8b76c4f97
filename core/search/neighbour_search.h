#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "geometry/point_index.h"
#include "search/search_options.h"

namespace isolith {

class LimitedSearch;

/// 0 to 7, from the signs of an offset along the ellipsoid's axes. Zero counts as positive.
[[nodiscard]] constexpr unsigned octant_of(const Point& h) {
  return (h.x >= 0 ? 1U : 0U) | (h.y >= 0 ? 2U : 0U) | (h.z >= 0 ? 4U : 0U);
}

/// The longest radius. A sample on the ellipsoid is inside it, whatever the rounding.
[[nodiscard]] inline double reach_of(const SearchOptions& options) {
  return options.radius ? std::ranges::max(options.radius->ellipsoid.ranges) * (1 + 1e-12) : Box::far;
}

/// `octants` has a bit for each that holds a sample.
[[nodiscard]] inline bool meets_minimums(const SearchOptions& options, std::size_t samples,
                                         unsigned octants) {
  return static_cast<int>(samples) >= options.min_samples && std::popcount(octants) >= options.min_octants;
}

/// The samples chosen for each of several places, in the order of their indices.
struct Neighbours {
  std::size_t stride = 0;
  std::vector<std::uint32_t> indices;
  std::vector<std::uint32_t> counts;  ///< 0 where the search's minimums are not met

  [[nodiscard]] static Neighbours none(std::size_t places, std::size_t stride) {
    return {stride, std::vector<std::uint32_t>(stride * places), std::vector<std::uint32_t>(places)};
  }
  [[nodiscard]] std::span<const std::uint32_t> of(std::size_t place) const {
    return {indices.data() + place * stride, counts[place]};
  }
};

/// Finds the samples that inform each target, from any thread.
class NeighbourSearch {
 public:
  /// `holes` may be empty unless there is a limit for each hole. `continuity` is the variogram's
  /// anisotropy, which gives what the options' radius leaves open. Throws ParameterError.
  NeighbourSearch(std::span<const Point> points, std::span<const int> holes, const SearchOptions& options,
                  const Anisotropy& continuity = {});

  /// Quickest for places that lie close together, such as a Tile's. `left_out` is empty, or has for each
  /// place a hole whose samples it may not use; that needs a limit for each hole, however large.
  [[nodiscard]] Neighbours find(std::span<const Point> places, std::span<const int> left_out = {}) const;
  /// The ellipsoid as finally oriented. Its size means nothing when the search has no radius.
  [[nodiscard]] const Anisotropy& ellipsoid() const { return ellipsoid_; }

 private:
  SearchOptions options_;
  Anisotropy ellipsoid_;
  Metric metric_;
  double reach_;  ///< in the metric's units
  Point origin_;
  PointIndex index_;
  std::shared_ptr<const LimitedSearch> limited_;
};

}  // namespace isolith
