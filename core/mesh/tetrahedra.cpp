#include "mesh/tetrahedra.h"

#include "geometry/grid.h"

namespace isolith {
namespace {

/// How far inner planes are moved, in cubes, and where an edge is bisected.
constexpr Point plane_shift{0.037139, 0.059281, 0.023417};
constexpr double nearly_half = 0.497363;

std::uint64_t edge_to_bisect(const Tetrahedra::Cell& cell) {
  return edge_key(cell.nodes[0], cell.nodes[3 - cell.depth % 3]);
}

}  // namespace

Tetrahedra::Location Tetrahedra::Location::kept_inside(double minimum) const {
  const double lowest = std::ranges::min(weights);
  if (lowest >= minimum) return *this;
  Location moved = *this;
  for (double& weight : moved.weights) weight += (0.25 - weight) * (minimum - lowest) / (0.25 - lowest);
  return moved;
}

Tetrahedra::Tetrahedra(const std::array<std::size_t, 3>& cubes, double side) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    planes_[axis].resize(cubes[axis] + 1);
    for (std::size_t i = 1; i <= cubes[axis]; ++i)
      planes_[axis][i] = side * (i + (i < cubes[axis] ? plane_shift[axis] : 0));
  }
  const Grid corners{.counts = {cubes[0] + 1, cubes[1] + 1, cubes[2] + 1}};
  for (std::size_t node = 0; node < corners.size(); ++node) {
    const auto at = corners.ijk(node);
    unsigned walls = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      walls = walls << 2 | (at[axis] == 0 ? 1U : 0U) | (at[axis] == cubes[axis] ? 2U : 0U);
    add_node({planes_[0][at[0]], planes_[1][at[1]], planes_[2][at[2]]}, walls);
  }
  const Grid lattice{.counts = cubes};
  for (std::size_t cube = 0; cube < lattice.size(); ++cube) {
    std::array<std::size_t, 3> axes{0, 1, 2};
    do {
      auto at = lattice.ijk(cube);
      std::array<Index, 4> path{};
      for (std::size_t step = 0; step < 4; ++step) {
        if (step > 0) ++at[axes[step - 1]];
        path[step] = static_cast<Index>(corners.index(at[0], at[1], at[2]));
      }
      add_cell(path, 0);
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
}

Tetrahedra::Index Tetrahedra::add_node(const Point& place, unsigned walls) {
  nodes_.push_back(place);
  walls_.push_back(static_cast<std::uint8_t>(walls));
  around_.emplace_back().reserve(24);
  return static_cast<Index>(nodes_.size() - 1);
}

void Tetrahedra::add_cell(const std::array<Index, 4>& nodes, int depth) {
  for (const Index node : nodes) around_[node].push_back(static_cast<Index>(cells_.size()));
  cells_.push_back({.nodes = nodes, .depth = static_cast<std::uint8_t>(depth)});
}

void Tetrahedra::retire(Index cell, int children) {
  cells_[cell].first_child = static_cast<Index>(cells_.size());
  cells_[cell].children = static_cast<std::uint8_t>(children);
  for (const Index node : cells_[cell].nodes) {
    auto& leaves = around_[node];
    *std::find(leaves.begin(), leaves.end(), cell) = leaves.back();
    leaves.pop_back();
  }
}

std::vector<Tetrahedra::Index> Tetrahedra::ring(Index a, Index b) const {
  std::vector<Index> found;
  found.reserve(8);
  for (const Index cell : around_[std::max(a, b)]) {
    if (std::ranges::count(cells_[cell].nodes, std::min(a, b)) > 0) found.push_back(cell);
  }
  return found;
}

std::vector<Tetrahedra::Index> Tetrahedra::neighbours(Index node) const {
  std::vector<Index> found;
  found.reserve(around_[node].size() / 2 + 3);
  for (const Index cell : around_[node]) {
    for (const Index other : cells_[cell].nodes) {
      if (other != node && std::ranges::find(found, other) == found.end()) found.push_back(other);
    }
  }
  return found;
}

void Tetrahedra::bisect(Index cell) {
  const std::uint64_t edge = edge_to_bisect(cells_[cell]);
  const auto a = static_cast<Index>(edge >> 32), b = static_cast<Index>(edge);
  for (bool ready = false; !ready;) {
    ready = true;
    for (const Index other : ring(a, b)) {
      if (!cells_[other].is_leaf() || edge_to_bisect(cells_[other]) == edge) continue;
      bisect(other);
      ready = false;
    }
  }
  split_edge(a, b, nearly_half);
}

Tetrahedra::Index Tetrahedra::split_edge(Index from, Index to, double share) {
  const Index middle =
      add_node(nodes_[from] + (nodes_[to] - nodes_[from]) * share, walls_[from] & walls_[to]);
  for (auto& values : carried) values.push_back(values[from] + (values[to] - values[from]) * share);
  for (const Index cell : ring(from, to)) {
    const Cell parent = cells_[cell];
    const auto slot = [&](Index node) {
      return std::ranges::find(parent.nodes, node) - parent.nodes.begin();
    };
    const auto first = std::min(slot(from), slot(to)), last = std::max(slot(from), slot(to));
    auto near_half = parent.nodes, far_half = parent.nodes;
    for (auto i = first; i < last; ++i) far_half[i] = far_half[i + 1];
    near_half[last] = far_half[last] = middle;
    retire(cell, 2);
    add_cell(near_half, parent.depth + 1);
    add_cell(far_half, parent.depth + 1);
  }
  return middle;
}

Tetrahedra::Index Tetrahedra::insert(const Location& location) {
  const Index middle = add_node(place(location), 0);
  const std::vector<double> values = carried_at(location);
  for (std::size_t k = 0; k < carried.size(); ++k) carried[k].push_back(values[k]);
  const Cell parent = cells_[location.cell];
  retire(location.cell, 4);
  for (std::size_t slot = 0; slot < 4; ++slot) {
    auto nodes = parent.nodes;
    nodes[slot] = middle;
    add_cell(nodes, parent.depth + 1);
  }
  return middle;
}

std::vector<double> Tetrahedra::carried_at(const Location& location) const {
  std::vector<double> values(carried.size());
  for (std::size_t i = 0; i < 4; ++i) {
    // On a face, a value that is missing beyond it does not count.
    if (std::abs(location.weights[i]) < 1e-7) continue;
    for (std::size_t k = 0; k < values.size(); ++k)
      values[k] += location.weights[i] * carried[k][cells_[location.cell].nodes[i]];
  }
  return values;
}

bool Tetrahedra::holds(const Point& place) const {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!(place[axis] > -1e-7 && place[axis] < planes_[axis].back() + 1e-7)) return false;
  }
  return true;
}

Tetrahedra::Location Tetrahedra::best_of(Index first, Index count, const Point& place) const {
  Location best{first, {-Box::far}};
  for (Index cell = first; cell < first + count && std::ranges::min(best.weights) < 0; ++cell) {
    const auto& n = cells_[cell].nodes;
    const Point &a = nodes_[n[0]], &b = nodes_[n[1]], &c = nodes_[n[2]], &d = nodes_[n[3]];
    const double whole = orientation(a, b, c, d);
    Weights weights{0, orientation(a, place, c, d) / whole, orientation(a, b, place, d) / whole,
                    orientation(a, b, c, place) / whole};
    weights[0] = 1 - weights[1] - weights[2] - weights[3];
    if (std::ranges::min(weights) > std::ranges::min(best.weights)) best = {cell, weights};
  }
  return best;
}

Tetrahedra::Location Tetrahedra::locate(const Point& place) const {
  std::size_t cube = 0;
  for (std::size_t axis = 3; axis-- > 0;) {
    const auto& planes = planes_[axis];
    const auto above = std::upper_bound(planes.begin() + 1, planes.end() - 1, place[axis]);
    cube = cube * (planes.size() - 1) + (above - planes.begin() - 1);
  }
  Location location = best_of(static_cast<Index>(6 * cube), 6, place);
  while (!cells_[location.cell].is_leaf())
    location = best_of(cells_[location.cell].first_child, cells_[location.cell].children, place);
  return location;
}

Point Tetrahedra::place(const Location& location) const {
  Point sum;
  for (std::size_t i = 0; i < 4; ++i)
    sum = sum + nodes_[cells_[location.cell].nodes[i]] * location.weights[i];
  return sum;
}

}  // namespace isolith
