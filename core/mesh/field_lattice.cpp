#include "mesh/field_lattice.h"

#include <utility>

#include "base/error.h"
#include "base/parallel.h"

namespace isolith {
namespace {

std::array<std::size_t, 3> coarse_cubes(const Grid& grid, const Point& cell, int halvings) {
  std::array<std::size_t, 3> cubes{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double fit = box_size(grid)[axis] / std::ldexp(cell[axis], halvings);
    cubes[axis] = static_cast<std::size_t>(std::max(1.0, std::ceil(fit - 1e-6)));
  }
  return cubes;
}

/// How many times coarser than a cell, as a power of two, the lattice is away from contacts.
int halvings_for(const Grid& grid, const Point& cell) {
  constexpr std::size_t max_cubes = 40'000;
  int halvings = 1;
  while (Grid{.counts = coarse_cubes(grid, cell, halvings)}.size() > max_cubes) ++halvings;
  return halvings;
}

}  // namespace

int nearest_rock_of(std::span<const double> distances) {
  if (!std::ranges::all_of(distances, [](double d) { return std::isfinite(d); })) return no_category;
  return static_cast<int>(std::ranges::min_element(distances) - distances.begin());
}

double margin_of(int rock, std::span<const double> distances) {
  double others = Box::far;
  for (std::size_t k = 0; k < distances.size(); ++k) {
    if (static_cast<int>(k) != rock) others = std::min(others, distances[k]);
  }
  return distances[rock] - others;
}

FieldLattice::FieldLattice(const FieldFunction& fields, std::size_t rocks, const ModelSpace& space,
                           const Point& cell, Progress& progress)
    : tetrahedra(coarse_cubes(space.grid(), cell, halvings_for(space.grid(), cell)),
                 1 << halvings_for(space.grid(), cell)),
      fields_(fields),
      space_(space),
      progress_(progress),
      rocks_(rocks),
      halvings_(halvings_for(space.grid(), cell)) {
  const Point far_corner = tetrahedra.far_corner();
  for (std::size_t axis = 0; axis < 3; ++axis)
    blocks_in_cell_[axis] = space.grid().counts[axis] / far_corner[axis];
  evaluate();
}

Point FieldLattice::position(const Point& place) const {
  const Point& scale = blocks_in_cell_;
  return {place.x * scale.x - 0.5, place.y * scale.y - 0.5, place.z * scale.z - 0.5};
}

Point FieldLattice::from_world(const Point& place) const {
  Grid local = space_.grid();
  const Point origin = std::exchange(local.origin, {});
  const Point at = local.position(relative(place, origin));
  return {(at.x + 0.5) / blocks_in_cell_.x, (at.y + 0.5) / blocks_in_cell_.y,
          (at.z + 0.5) / blocks_in_cell_.z};
}

Point FieldLattice::to_world(const Point& place) const {
  return space_.grid().origin + space_.grid().offset(position(place));
}

Point FieldLattice::cell() const {
  const Point& block = space_.grid().cell;
  return {block.x * blocks_in_cell_.x, block.y * blocks_in_cell_.y, block.z * blocks_in_cell_.z};
}

double FieldLattice::cell_along(const Point& pole) const { return cell_across(space_.grid(), cell(), pole); }

bool FieldLattice::holds(const Point& place) const {
  return tetrahedra.holds(place) && space_.holds(position(place));
}

std::vector<double> FieldLattice::distances(const Tetrahedra::Location& location) const {
  std::vector<double> sum(rocks_);
  for (std::size_t i = 0; i < 4; ++i) {
    const auto row = distances(tetrahedra.cells()[location.cell].nodes[i]);
    for (std::size_t k = 0; k < rocks_; ++k) sum[k] += location.weights[i] * row[k];
  }
  return sum;
}

bool FieldLattice::is_mixed(const Tetrahedra::Cell& cell) const {
  const int first = rock(cell.nodes[0]);
  return rock(cell.nodes[1]) != first || rock(cell.nodes[2]) != first || rock(cell.nodes[3]) != first;
}

double FieldLattice::thickness_at(Index a, Index b) const {
  const auto at = [&](Index node) { return node < thicknesses.size() ? thicknesses[node] : 0.0F; };
  return at(a) > 0 && at(b) > 0 ? std::min(at(a), at(b)) : std::max(at(a), at(b));
}

std::optional<std::size_t> FieldLattice::gouge_of(Index a, Index b) const {
  for (std::size_t k = 0; k < tetrahedra.carried.size(); ++k) {
    const double first = tetrahedra.carried[k][a], second = tetrahedra.carried[k][b];
    if (std::abs(first) <= half_gouge && std::abs(second) <= half_gouge &&
        (first != second || std::abs(first) < half_gouge))
      return k;
  }
  return {};
}

std::optional<std::size_t> FieldLattice::fault_along(Index a, Index b) const {
  for (std::size_t k = 0; k < tetrahedra.carried.size(); ++k) {
    const auto& levels = tetrahedra.carried[k];
    if (std::abs(levels[a]) == half_gouge && levels[a] == levels[b]) return k;
  }
  return {};
}

std::vector<std::array<FieldLattice::Index, 3>> FieldLattice::faces_at(std::size_t fault,
                                                                       double level) const {
  const auto& levels = tetrahedra.carried[fault];
  const auto& at = tetrahedra.nodes();
  std::vector<std::array<Index, 3>> faces;
  for (const auto& cell : tetrahedra.cells()) {
    const auto on_wall = [&](Index node) { return levels[node] == level; };
    if (!cell.is_leaf() || std::ranges::count_if(cell.nodes, on_wall) != 3) continue;
    auto n = cell.nodes;
    std::iter_swap(std::ranges::find_if_not(n, on_wall), n.end() - 1);
    if (!(levels[n[3]] / level > 1)) continue;
    if (orientation(at[n[0]], at[n[1]], at[n[2]], at[n[3]]) > 0) std::swap(n[0], n[1]);
    // A leaf in a younger fault's gouge joins two pieces of the wall that lie apart.
    const auto is_torn = [&](Index node) { return gouge_of(n[0], node).has_value(); };
    if (std::ranges::none_of(std::span(n).subspan(1), is_torn)) faces.push_back({n[0], n[1], n[2]});
  }
  return faces;
}

std::vector<FieldLattice::Index> FieldLattice::strangers_round(Index node) const {
  std::vector<Index> found;
  for (const Index cell : tetrahedra.around(node)) {
    for (const Index other : tetrahedra.cells()[cell].nodes) {
      if (rock(other) != rock(node) && rock(other) != no_category && std::ranges::count(found, other) == 0 &&
          !gouge_of(node, other))
        found.push_back(other);
    }
  }
  return found;
}

Targets FieldLattice::targets_at(std::span<const Point> places) const {
  std::vector<Point> world(places.size());
  // Offsets in whole millionths survive any origin, so the fields are the same in UTM coordinates.
  const Point size = cell();
  const double scale = std::min({size.x, size.y, size.z}) > 0.01 ? 1e6 : 1e12;
  for (std::size_t i = 0; i < places.size(); ++i)
    world[i] = space_.grid().origin + rounded(space_.grid().offset(position(places[i])), scale);
  if (settle) {
    parallel_for(places.size(), 1024, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) world[i] = settle(places[i], world[i]);
    });
  }
  return Targets(std::move(world));
}

FieldTable FieldLattice::fields_at(std::span<const Point> places) {
  if (places.empty()) return {0, rocks_};
  Progress quiet(cancel_only(progress_));
  FieldTable values = fields_(targets_at(places), quiet);
  if (values.rows() != places.size() || values.columns() != rocks_)
    throw InputError(
        fmt::format("there are {} distance fields for {} categories.", values.columns(), rocks_));
  evaluations_ += places.size();
  progress_.advance(0);
  return values;
}

void FieldLattice::set(Index node, std::span<const double> distances) {
  if (node == labels_.size()) {
    labels_.emplace_back();
    distances_.resize(labels_.size() * rocks_);
  }
  std::ranges::copy(distances, distances_.begin() + node * rocks_);
  labels_[node] = holds(tetrahedra.nodes()[node]) ? nearest_rock_of(distances) : no_category;
}

void FieldLattice::evaluate() {
  const std::size_t known = labels_.size();
  const FieldTable values = fields_at(std::span(tetrahedra.nodes()).subspan(known));
  for (std::size_t i = 0; i < values.rows(); ++i) set(static_cast<Index>(known + i), values.row(i));
}

bool FieldLattice::may_hide_contact(const Tetrahedra::Cell& cell) const {
  const int own = rock(cell.nodes[0]);
  if (own == no_category) return false;
  double deepest = 0, shallowest = Box::far;
  for (const Index node : cell.nodes) {
    deepest = std::max(deepest, -margin_of(own, distances(node)));
    shallowest = std::min(shallowest, -margin_of(own, distances(node)));
  }
  return 2 * shallowest < deepest;
}

void FieldLattice::refine_contacts() {
  while (examined_ < tetrahedra.cells().size()) {
    for (const std::size_t end = tetrahedra.cells().size(); examined_ < end; ++examined_) {
      const auto& cell = tetrahedra.cells()[examined_];
      if (!cell.is_leaf() || cell.depth >= full_depth()) continue;
      if (is_mixed(cell) || (cell.depth < full_depth() - 3 && may_hide_contact(cell)))
        tetrahedra.bisect(static_cast<Index>(examined_));
    }
    evaluate();
  }
}

void FieldLattice::refine_at(const Point& place, int depth) {
  for (Index cell = 0; tetrahedra.cells()[cell = tetrahedra.locate(place).cell].depth < depth;)
    tetrahedra.bisect(cell);
}

}  // namespace isolith
