#include "mesh/contact_places.h"

#include <optional>

#include "geometry/orientation.h"

namespace isolith {
namespace {

/// The least distance from a vertex to a node, in cells.
constexpr double contact_gap = 0.004, ground_gap = 0.001, wall_gap = 0.0001;

/// The share of the way at which a linear function is 0, or a half if it cannot be told.
double zero_between(double start, double end) {
  const double share = start / (start - end);
  return std::isfinite(share) ? share : 0.5;
}

double share_within_space(const FieldLattice& lattice, const Point& inside, const Point& outside) {
  double share = 0.5;
  for (int halving = 2; halving < 28; ++halving)
    share += (lattice.holds(inside + (outside - inside) * share) ? 1.0 : -1.0) / (1 << halving);
  return share;
}

double lead_of(const FieldLattice& lattice, Tetrahedra::Index node, int rock, int rival) {
  return lattice.distances(node)[rock] - lattice.distances(node)[rival];
}

/// The share of the way from `a` at which the rock changes. Only `b` may be outside.
double share_on_edge(const FieldLattice& lattice, Tetrahedra::Index a, Tetrahedra::Index b) {
  const Point &from = lattice.tetrahedra.nodes()[a], &to = lattice.tetrahedra.nodes()[b];
  const int first = lattice.rock(a), second = lattice.rock(b);
  double share = 0.5, gap = contact_gap;
  if (second == no_category) {
    gap = ground_gap;
    if (!lattice.holds(to)) share = share_within_space(lattice, from, to);
  } else if (const auto known = lattice.crossings.find(edge_key(a, b)); known != lattice.crossings.end()) {
    gap = wall_gap;
    share = a < b ? known->second : 1 - known->second;
  } else {
    share = zero_between(lead_of(lattice, a, first, second), lead_of(lattice, b, first, second));
  }
  gap = std::min(0.25, gap / norm(to - from));
  return std::clamp(share, gap, 1 - gap);
}

/// Two rocks meet the outside on the line between their own crossings, which keeps the ground flat.
Point outcrop_on_face(const FieldLattice& lattice, Tetrahedra::Index outside, Tetrahedra::Index a,
                      Tetrahedra::Index b) {
  const auto lead = [&](Tetrahedra::Index node) {
    const double share = share_on_edge(lattice, node, outside);
    return (1 - share) * lead_of(lattice, node, lattice.rock(a), lattice.rock(b)) +
           share * lead_of(lattice, outside, lattice.rock(a), lattice.rock(b));
  };
  const double start = lead(a), end = lead(b);
  const double share = start * end > 0 ? (start < 0 ? 1 : 0) : zero_between(start, end);
  const Point from = place_on_edge(lattice, a, outside), to = place_on_edge(lattice, b, outside);
  const double gap = std::min(0.5, 4 * contact_gap / norm(to - from));
  return from + (to - from) * std::clamp(share, gap, 1 - gap);
}

/// Two rocks meet a thin body on the line between their own crossings, which keeps its wall flat. Empty
/// unless both of those were found on the fields.
std::optional<Point> meeting_on_wall(const FieldLattice& lattice, std::array<Tetrahedra::Index, 3> face) {
  std::optional<Point> meeting;
  double shortest = Box::far;
  for (int turn = 0; turn < 3; ++turn, face = {face[1], face[2], face[0]}) {
    const auto [thin, a, b] = face;
    if (!lattice.crossings.contains(edge_key(thin, a)) || !lattice.crossings.contains(edge_key(thin, b)))
      continue;
    const double to_a = share_on_edge(lattice, thin, a), to_b = share_on_edge(lattice, thin, b);
    if (to_a * to_b >= shortest) continue;
    shortest = to_a * to_b;
    // In line with the thin body's node and the crossing between the other two.
    const double across = share_on_edge(lattice, a, b);
    const double share = across * to_a / (across * to_a + (1 - across) * to_b);
    const Point from = place_on_edge(lattice, thin, a), to = place_on_edge(lattice, thin, b);
    meeting = from + (to - from) * std::clamp(share, 0.02, 0.98);
  }
  return meeting;
}

}  // namespace

Point place_on_edge(const FieldLattice& lattice, Tetrahedra::Index a, Tetrahedra::Index b) {
  if (lattice.rock(a) < lattice.rock(b)) std::swap(a, b);
  const Point &from = lattice.tetrahedra.nodes()[a], &to = lattice.tetrahedra.nodes()[b];
  return a == b ? from : from + (to - from) * share_on_edge(lattice, a, b);
}

Point place_on_face(const FieldLattice& lattice, std::array<Tetrahedra::Index, 3> face) {
  std::ranges::sort(face);
  if (const auto known = lattice.meetings.find(face); known != lattice.meetings.end()) return known->second;
  std::ranges::sort(face, {}, [&](Tetrahedra::Index node) { return lattice.rock(node); });
  if (lattice.rock(face[0]) == no_category) return outcrop_on_face(lattice, face[0], face[1], face[2]);
  if (const auto meeting = meeting_on_wall(lattice, face)) return *meeting;

  Point over_second, over_third;
  for (std::size_t i = 0; i < 3; ++i) {
    over_second[i] = lead_of(lattice, face[i], lattice.rock(face[0]), lattice.rock(face[1]));
    over_third[i] = lead_of(lattice, face[i], lattice.rock(face[0]), lattice.rock(face[2]));
  }
  Point weights = cross_product(over_second, over_third);
  weights = weights * (1 / (weights.x + weights.y + weights.z));
  // Where the three meet beyond the face, or nowhere, a place just inside it stands for them.
  for (std::size_t i = 0; i < 3; ++i)
    weights[i] = std::isfinite(weights[i]) ? std::clamp(weights[i], 0.02, 1.0) : 1;
  const auto& nodes = lattice.tetrahedra.nodes();
  const Point& first = nodes[face[0]];
  return first + ((nodes[face[1]] - first) * weights.y + (nodes[face[2]] - first) * weights.z) *
                     (1 / (weights.x + weights.y + weights.z));
}

}  // namespace isolith
