#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geology/features/strata.h"
#include "mesh/edge_search.h"
#include "mesh/field_lattice.h"

namespace isolith {

/// Gives a lattice nodes inside sheets and layers, however thin they are. Their walls only say where to look:
/// the fields still decide each node's rock. Strata whose rock is no_category are passed over.
class LatticeStrata {
 public:
  using Index = Tetrahedra::Index;

  /// The arguments must outlive this object.
  LatticeStrata(FieldLattice& lattice, std::span<const Strata> events);

  /// Bisects to the full depth along each stratum.
  void refine();
  /// Adds a node at each intercept, on each edge that crosses a stratum's middle surface, and in each parting
  /// between two strata of one rock. No bisection may follow. Gives all the nodes in strata and partings.
  [[nodiscard]] std::vector<Index> add_nodes();

  /// About where an edge leaves or enters a stratum, as a share of the way.
  [[nodiscard]] std::optional<double> wall_between(Index from, Index to) const;

 private:
  /// Heights over a stratum's walls.
  struct Heights {
    double top, base;

    [[nodiscard]] double thickness() const { return base - top; }
    [[nodiscard]] double over_middle() const { return (top + base) / 2; }
    /// Negative between the walls.
    [[nodiscard]] double outside() const { return std::max(top, -base); }
    /// 0 between the walls, and otherwise 1 over the middle surface and -1 under it.
    [[nodiscard]] int side() const { return outside() < 0 ? 0 : (over_middle() > 0) - (over_middle() < 0); }
  };
  struct StratumSearch : EdgeSearch {
    std::array<std::size_t, 2> strata;
  };

  /// Two columns for each of strata_.
  [[nodiscard]] FieldTable heights_at(std::span<const Point> places) const;
  [[nodiscard]] Heights heights(Index node, std::size_t stratum) const {
    const std::size_t first = 2 * (node * strata_.size() + stratum);
    return {heights_[first], heights_[first + 1]};
  }
  void keep(std::span<const double> heights);
  /// Evaluates the fields and the heights at the nodes that have none yet.
  void evaluate();
  /// Whether the middle surface passes between a leaf's nodes, at one of which the stratum is present.
  [[nodiscard]] bool crosses(const Tetrahedra::Cell& leaf, std::size_t stratum) const;
  /// The stratum that a node is in, if it has that rock.
  [[nodiscard]] std::optional<std::size_t> stratum_of(Index node) const;
  /// The share of the way at which an edge leaves the stratum that it starts in.
  [[nodiscard]] std::optional<double> exit_from(std::size_t stratum, Index from, Index to) const;

  void add_intercepts();
  void split_at_middle(std::size_t stratum);
  void split_partings(std::span<const Index> inside);

  FieldLattice& lattice_;
  std::span<const Strata> events_;
  std::vector<const Stratum*> strata_;
  std::vector<float> heights_;  ///< a row for each node
  std::size_t known_ = 0;       ///< the nodes that have heights
};

}  // namespace isolith
