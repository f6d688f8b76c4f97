#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "geometry/point_index.h"
#include "search/metric_tree.h"
#include "simulation/sequential/lattice.h"

namespace isolith::sequential {

inline constexpr int usual_nodes = 32;

/// The sites that inform each of a run of nodes.
struct Neighbourhoods {
  static constexpr std::int32_t off_lattice = std::numeric_limits<std::int32_t>::max();

  std::span<const std::uint32_t> nodes;
  std::vector<std::uint32_t> sites;
  /// Each site's place among the lattice's offsets, or off_lattice. A node's are in rising order.
  std::vector<std::int32_t> offsets;
  std::vector<std::size_t> starts{0};
  std::vector<LocalTrend> trends;  ///< at each node, if a trend is followed

  [[nodiscard]] std::span<const std::uint32_t> of(std::size_t i) const {
    return {sites.data() + starts[i], starts[i + 1] - starts[i]};
  }
};

/// Finds each node's samples, and the nearest nodes that come before it on a path. It needs no values, so
/// any part of the path can be searched at any time, from any thread. `sites` and `lattice` must outlive it.
class SiteSearch {
 public:
  SiteSearch(const Sites& sites, const Lattice& lattice, std::span<const std::uint32_t> path,
             std::optional<int> max_nodes, const Anisotropy& continuity);

  /// For the nodes from `begin` to `end` on the path.
  [[nodiscard]] Neighbourhoods find(std::size_t begin, std::size_t end) const;

 private:
  /// A tree of the first sites in turn, built when it is first needed.
  struct Prefix {
    std::size_t size = 0;
    std::once_flag built;
    std::optional<PointIndex> index;
  };

  /// How distances are measured from one node.
  struct Metrics {
    Metric search, in_ranges;
  };

  [[nodiscard]] Metrics metrics_at(std::uint32_t node, Neighbourhoods& found) const;
  void find_along_trend(std::uint32_t turn, const Metric& metric, std::size_t wanted,
                        std::vector<std::uint32_t>& found) const;
  void find_in_tree(std::uint32_t turn, std::size_t wanted, std::vector<std::uint32_t>& found) const;
  /// Gives whether it found as many as it looked for.
  bool find_nodes(std::uint32_t turn, const Metrics& metrics, Lattice::Found& found) const;
  void add_samples(std::size_t node, const Metric& metric, std::span<const std::uint32_t> samples, bool full,
                   Neighbourhoods& found) const;

  const Sites& sites_;
  const Lattice& lattice_;
  std::vector<std::uint32_t> order_;  ///< the assigned samples and then the path; a turn is a place in it
  std::vector<std::int32_t> turns_;
  std::size_t wanted_;
  Metric in_ranges_;
  std::size_t sparse_turns_;  ///< before which more nodes may be taken
  mutable std::deque<Prefix> prefixes_;
  std::optional<MetricTree> in_turn_;  ///< of the sites in turn, if a trend is followed
};

}  // namespace isolith::sequential
