#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "search/point_index.h"
#include "simulation/sgs/lattice.h"

namespace isolith::sgs {

/// The sites that inform each of a run of nodes.
struct Neighbourhoods {
  std::span<const std::uint32_t> nodes;
  std::vector<std::uint32_t> sites;
  std::vector<std::size_t> starts{0};

  [[nodiscard]] std::span<const std::uint32_t> of(std::size_t i) const {
    return {sites.data() + starts[i], starts[i + 1] - starts[i]};
  }
};

/// Finds each node's samples, and the nearest nodes that come before it on a path. It needs no values,
/// so any part of the path can be searched at any time, from any thread. `sites` must outlive it.
class SiteSearch {
 public:
  SiteSearch(const Sites& sites, std::span<const std::uint32_t> path, const SgsOptions& options);

  /// For the nodes from `begin` to `end` on the path.
  [[nodiscard]] Neighbourhoods find(std::size_t begin, std::size_t end) const;

 private:
  /// A tree of the first sites in turn, built when it is first needed.
  struct Prefix {
    std::size_t size = 0;
    std::once_flag built;
    std::optional<PointIndex> index;
  };

  void find_in_tree(std::uint32_t turn, std::vector<std::uint32_t>& found) const;
  void add_samples(std::size_t node, std::span<const std::uint32_t> samples, Neighbourhoods& found) const;

  const Sites& sites_;
  std::vector<std::uint32_t> order_;  ///< the assigned samples and then the path; a turn is a place in it
  Metric metric_;
  double reach_;
  std::size_t wanted_;
  Lattice lattice_;
  mutable std::deque<Prefix> prefixes_;
};

}  // namespace isolith::sgs
