#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"
#include "geometry/targets.h"
#include "geometry/trends/structural_trend.h"
#include "search/neighbour_search.h"
#include "search/trend_search.h"
#include "simulation/sequential/sequential_options.h"

namespace isolith::sequential {

using Cell = std::array<std::uint32_t, 3>;
inline constexpr std::uint32_t no_site = std::numeric_limits<std::uint32_t>::max();

/// The search of a simulation that follows a structural trend.
struct FollowedTrend {
  std::shared_ptr<const StructuralTrend> trend;
  Point origin;  ///< of the sites' places
  TrendSearch other_samples;

  [[nodiscard]] LocalTrend at(const Point& place) const { return trend->at(origin + place); }
};

/// The distinct places that hold a value. First come the nodes to simulate, near ones close together;
/// then the samples that are searched for as nodes; then the other samples.
struct Sites {
  std::size_t nodes = 0;
  std::size_t nodes_and_assigned = 0;
  std::vector<Point> places;  ///< from a local origin
  std::optional<Grid> grid;
  std::vector<Cell> cells;                       ///< of the nodes and assigned samples, on a grid
  std::vector<std::uint32_t> targets;            ///< of the nodes
  std::vector<std::uint32_t> samples;            ///< the row of each site that is not a node
  std::vector<std::uint32_t> of_target;          ///< the site whose value each target takes
  bool samples_are_nodes = false;                ///< so that those off the grid must compete with nodes
  std::optional<NeighbourSearch> other_samples;  ///< always set
  Metric metric;                                 ///< in which the search ellipsoid is a sphere
  double reach = Box::far;                       ///< its radius
  std::optional<FollowedTrend> followed;
};

/// `means` is empty, or NaN at the targets to leave out. `soft` are the places of further data, which are
/// searched for with the other samples but give no target its value. Their rows follow the samples'.
[[nodiscard]] Sites place_sites(const Samples& samples, const Targets& targets, std::span<const double> means,
                                const SequentialOptions& options, const Anisotropy& continuity,
                                Progress& progress, std::span<const Point> soft = {});

}  // namespace isolith::sequential
