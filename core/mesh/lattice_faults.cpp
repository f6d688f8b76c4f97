#include "mesh/lattice_faults.h"

#include <numeric>
#include <utility>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr double half_gouge = FieldLattice::half_gouge;

/// Moves a place in the world to the side of each fault on which it has the level. Those are in cells.
Point onto_sides(const FieldLattice& lattice, const FaultNetwork& faults, Point place,
                 std::span<const double> levels) {
  // A fault is not this far from its flat copy. Where the levels say so, they are those of another block.
  constexpr double max_push = 0.2;
  // Where faults meet, a push across one may undo another.
  constexpr int max_pushes = 8;
  if (std::ranges::none_of(levels, [](double level) { return std::abs(level) < max_push; })) return place;
  for (int push = 0; push < max_pushes; ++push) {
    const Point before = place;
    const auto sides = faults.sides_at(place);
    for (std::size_t k = 0; k < levels.size() && place == before; ++k) {
      const Point& pole = faults.each[k].surface.frame().pole();
      const double cell = lattice.cell_along(pole), over = sides[k].over / cell;
      const double wanted = std::copysign(std::max(std::abs(levels[k]), half_gouge), levels[k]);
      if (std::abs(levels[k] - over) < max_push && over * std::copysign(1, wanted) < 0.1 * half_gouge)
        place = place + pole * ((wanted - over) * cell);
    }
    if (place == before) break;
  }
  return place;
}

class FaultCutter {
 public:
  using Index = Tetrahedra::Index;

  FaultCutter(FieldLattice& lattice, const FaultNetwork& faults)
      : lattice_(lattice), faults_(faults), levels_(lattice.tetrahedra.carried), moved_(faults.each.size()) {
    levels_.assign(faults.each.size(), std::vector<double>(lattice.tetrahedra.nodes().size()));
  }

  void cut_all() {
    for (std::size_t k = 0; k < faults_.each.size(); ++k) {
      measure(k);
      const auto first = static_cast<Index>(measured_);
      for (const auto& [under, over] : edges_across(k)) split(k, under, over, -half_gouge);
      for (Index under = first, end = static_cast<Index>(levels_[k].size()); under < end; ++under) {
        for (const Index over : lattice_.tetrahedra.neighbours(under)) {
          if (levels_[k][over] > half_gouge && !lattice_.gouge_of(under, over))
            split(k, under, over, half_gouge);
        }
      }
    }
  }

 private:
  /// Gives the new nodes their levels over the faults that are not yet cut.
  void measure(std::size_t uncut) {
    const std::span nodes = std::span(lattice_.tetrahedra.nodes()).subspan(measured_);
    const Targets world = lattice_.targets_at(nodes);
    for (auto& each : moved_) each.resize(measured_ + nodes.size());
    parallel_for(nodes.size(), 1024, [&](std::size_t begin, std::size_t end) {
      std::vector<double> known(uncut);
      for (std::size_t i = begin; i < end; ++i) {
        const std::size_t node = measured_ + i;
        for (std::size_t k = 0; k < uncut; ++k) known[k] = levels_[k][node];
        measure_node(node, faults_.sides_at(onto_sides(lattice_, faults_, world[i], known)), uncut);
      }
    });
    measured_ += nodes.size();
  }

  void measure_node(std::size_t node, std::span<const FaultSide> sides, std::size_t uncut) {
    FaultWalls walls;
    for (std::size_t k = 0; k < sides.size(); ++k) {
      const auto beyond = faults_.beyond_its_end(k, walls);
      walls[k] = beyond.value_or(sides[k].over > 0);
      if (k < uncut) continue;
      // A node that is on a fault gives way to its gouge.
      const double size =
          std::abs(sides[k].over) / lattice_.cell_along(faults_.each[k].surface.frame().pole());
      levels_[k][node] = beyond ? no_data : std::max(size, 3 * half_gouge) * (walls[k] ? 1 : -1);
      moved_[k][node] = sides[k].share_of_slip > 0;
    }
  }

  /// Beyond its tips the rocks do not jump, unless they are modelled apart or another fault ends there.
  [[nodiscard]] bool jumps_everywhere(std::size_t k) const {
    return faults_.each[k].independent || std::ranges::any_of(faults_.each, [&](const Fault& other) {
             return std::ranges::count(other.endings, k, &FaultEnding::on) > 0;
           });
  }

  /// Each from under the fault to over it. Those in a younger fault's gouge are left whole.
  [[nodiscard]] std::vector<std::pair<Index, Index>> edges_across(std::size_t k) const {
    const bool everywhere = jumps_everywhere(k);
    std::vector<std::pair<Index, Index>> edges;
    for (const auto& cell : lattice_.tetrahedra.cells()) {
      if (!cell.is_leaf()) continue;
      if (!everywhere && std::ranges::none_of(cell.nodes, [&](Index node) { return moved_[k][node] != 0; }))
        continue;
      for (const Index under : cell.nodes) {
        for (const Index over : cell.nodes) {
          if (levels_[k][under] < 0 && levels_[k][over] > 0 && !lattice_.gouge_of(under, over))
            edges.emplace_back(under, over);
        }
      }
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
  }

  void split(std::size_t k, Index from, Index to, double level) {
    const double share = (level - levels_[k][from]) / (levels_[k][to] - levels_[k][from]);
    const Index node = lattice_.tetrahedra.split_edge(from, to, share);
    levels_[k][node] = level;
  }

  FieldLattice& lattice_;
  const FaultNetwork& faults_;
  std::vector<std::vector<double>>& levels_;
  std::vector<std::vector<std::uint8_t>> moved_;  ///< for each fault and node, whether it slipped beside it
  std::size_t measured_ = 0;
};

}  // namespace

std::vector<Tetrahedra::Index> cut_along_faults(FieldLattice& lattice, const FaultNetwork& faults) {
  const std::size_t before = lattice.tetrahedra.nodes().size();
  FaultCutter(lattice, faults).cut_all();
  lattice.settle = [&lattice, &faults](const Point& place, const Point& world) {
    return onto_sides(lattice, faults, world,
                      lattice.tetrahedra.carried_at(lattice.tetrahedra.locate(place)));
  };
  lattice.evaluate();
  std::vector<Tetrahedra::Index> added(lattice.tetrahedra.nodes().size() - before);
  std::iota(added.begin(), added.end(), static_cast<Tetrahedra::Index>(before));
  return added;
}

}  // namespace isolith
