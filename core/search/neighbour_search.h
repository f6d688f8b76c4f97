#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/point_index.h"
#include "search/limited_search.h"
#include "search/search_options.h"

namespace isolith {

/// The samples chosen for each of several places, in the order of their indices.
struct Neighbours {
  std::size_t stride = 0;
  std::vector<std::uint32_t> indices;
  std::vector<std::uint32_t> counts;  ///< 0 where the search's minimums are not met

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

  /// Quickest for places that lie close together, such as a Tile's.
  [[nodiscard]] Neighbours find(std::span<const Point> places) const;
  /// The ellipsoid as finally oriented. Its size means nothing when the search has no radius.
  [[nodiscard]] const Anisotropy& ellipsoid() const { return ellipsoid_; }

 private:
  SearchOptions options_;
  Anisotropy ellipsoid_;
  Metric metric_;
  double reach_;  ///< in the metric's units
  Point origin_;
  PointIndex index_;
  std::optional<LimitedSearch> limited_;
};

}  // namespace isolith
