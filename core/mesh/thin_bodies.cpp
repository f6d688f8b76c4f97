#include "mesh/thin_bodies.h"

#include <unordered_set>
#include <utility>

#include "mesh/interfaces.h"

namespace isolith {
namespace {

using NodeIndex = Tetrahedra::Index;

/// A search along an edge, for a rock or for where it ends. Margins are that rock's.
struct EdgeSearch {
  NodeIndex from, to;
  int rock;
  double share;                ///< of the way, where to look next
  std::array<double, 2> ends;  ///< the shares between which to look
  std::array<double, 2> margins;

  /// The parabola through the ends and the margin found, in the share of the way between the ends.
  [[nodiscard]] std::array<double, 3> parabola(double found) const {
    const double at = (share - ends[0]) / (ends[1] - ends[0]), rise = margins[1] - margins[0];
    const double bend = (found - margins[0] - rise * at) / (at * (at - 1));
    return {margins[0], rise - bend, bend};
  }
};

FieldTable look_along(FieldLattice& lattice, std::span<const EdgeSearch> searches) {
  const auto& nodes = lattice.tetrahedra.nodes();
  std::vector<Point> places;
  places.reserve(searches.size());
  for (const auto& each : searches)
    places.push_back(nodes[each.from] + (nodes[each.to] - nodes[each.from]) * each.share);
  return lattice.fields_at(places);
}

/// A node's neighbours that have another rock.
std::vector<NodeIndex> strangers_round(const FieldLattice& lattice, NodeIndex node) {
  std::vector<NodeIndex> found;
  for (const NodeIndex cell : lattice.tetrahedra.around(node)) {
    for (const NodeIndex other : lattice.tetrahedra.cells()[cell].nodes) {
      if (lattice.rock(other) != lattice.rock(node) && lattice.rock(other) != no_category &&
          std::ranges::count(found, other) == 0)
        found.push_back(other);
    }
  }
  return found;
}

/// Whether the node's rock ends steeply on two opposite sides of it.
bool is_in_thin_body(const FieldLattice& lattice, NodeIndex node) {
  const int rock = lattice.rock(node);
  if (rock == no_category) return false;
  std::vector<Point> slopes;
  double steepest = 0;
  for (const NodeIndex other : strangers_round(lattice, node)) {
    const Point step = lattice.tetrahedra.nodes()[other] - lattice.tetrahedra.nodes()[node];
    const double rise = margin_of(rock, lattice.distances(other)) - margin_of(rock, lattice.distances(node));
    slopes.push_back(step * (rise / squared_norm(step)));
    steepest = std::max(steepest, squared_norm(slopes.back()));
  }
  for (const Point& a : slopes) {
    if (std::ranges::any_of(slopes, [&](const Point& b) { return dot(a, b) < -0.1 * steepest; })) return true;
  }
  return false;
}

/// Follows thin bodies from node to node across the edges that the lattice had at first.
class ThinBodyWalk {
 public:
  explicit ThinBodyWalk(FieldLattice& lattice)
      : lattice_(lattice), old_nodes_(lattice.tetrahedra.nodes().size()) {}

  /// Looks round the nodes that have come since the last step. False once there is nowhere left to look.
  bool step() {
    for (; visited_ < lattice_.tetrahedra.nodes().size(); ++visited_) {
      if (is_in_thin_body(lattice_, visited_)) plan_round(visited_);
    }
    const auto searches = std::exchange(searches_, {});
    const FieldTable found = look_along(lattice_, searches);
    for (std::size_t i = 0; i < searches.size(); ++i) settle(searches[i], found.row(i));
    return !searches.empty();
  }

  [[nodiscard]] const std::vector<NodeIndex>& thin_nodes() const { return thin_; }

 private:
  void plan_round(NodeIndex node) {
    thin_.push_back(node);
    const int rock = lattice_.rock(node);
    const auto is_open = [&](NodeIndex end) {
      return end < old_nodes_ && lattice_.rock(end) != rock && lattice_.rock(end) != no_category;
    };
    const double floor = margin_of(rock, lattice_.distances(node));
    for (const NodeIndex cell : lattice_.tetrahedra.around(node)) {
      for (const NodeIndex a : lattice_.tetrahedra.cells()[cell].nodes) {
        for (const NodeIndex b : lattice_.tetrahedra.cells()[cell].nodes) {
          if (a >= b || !is_open(a) || !is_open(b) || !tried_.insert(edge_key(a, b)).second) continue;
          // The margin is taken to fall to the node's at one slope, and to rise at the same.
          const double start = margin_of(rock, lattice_.distances(a)),
                       end = margin_of(rock, lattice_.distances(b));
          const double share = (start - floor) / (start + end - 2 * floor);
          if (std::isfinite(share))
            searches_.push_back({a, b, rock, off_the_ends(share), {0, 1}, {start, end}});
        }
      }
    }
  }

  void settle(EdgeSearch search, std::span<const double> found) {
    if (nearest_rock_of(found) == search.rock) {
      lattice_.set(lattice_.tetrahedra.split_edge(search.from, search.to, search.share), found);
      return;
    }
    // A valley that dips far enough is worth another look, at its bottom.
    const double margin = margin_of(search.rock, found);
    if (!(margin < 0.5 * std::ranges::min(search.margins))) return;
    const auto terms = search.parabola(margin);
    const double bottom = off_the_ends(std::lerp(search.ends[0], search.ends[1], -terms[1] / (2 * terms[2])));
    if (std::abs(bottom - search.share) < 1e-3) return;
    const std::size_t passed = bottom > search.share ? 0 : 1;
    search.ends[passed] = std::exchange(search.share, bottom);
    search.margins[passed] = margin;
    searches_.push_back(search);
  }

  static double off_the_ends(double share) { return std::clamp(share, 0.01, 0.99); }

  FieldLattice& lattice_;
  std::size_t old_nodes_;
  NodeIndex visited_ = 0;
  std::unordered_set<std::uint64_t> tried_;
  std::vector<EdgeSearch> searches_;
  std::vector<NodeIndex> thin_;
};

/// The fields bend sharply in a thin body, so its walls are found on the fields themselves.
void find_walls(FieldLattice& lattice, std::span<const NodeIndex> thin_nodes) {
  // Against the one rock beyond the wall, since a third would put a kink in the margin.
  const auto lead = [&](int rock, NodeIndex beyond, std::span<const double> distances) {
    const int rival = lattice.rock(beyond);
    return rival == no_category ? margin_of(rock, distances) : distances[rock] - distances[rival];
  };
  std::vector<EdgeSearch> searches;
  for (const NodeIndex node : thin_nodes) {
    const int rock = lattice.rock(node);
    for (const NodeIndex other : strangers_round(lattice, node)) {
      const double start = lead(rock, other, lattice.distances(node)),
                   end = lead(rock, other, lattice.distances(other));
      if (!(start < 0 && end > 0) || !lattice.crossings.try_emplace(edge_key(node, other)).second) continue;
      searches.push_back({node, other, rock, start / (start - end), {0, 1}, {start, end}});
    }
  }
  while (!searches.empty()) {
    const auto round = std::exchange(searches, {});
    const FieldTable found = look_along(lattice, round);
    for (std::size_t i = 0; i < round.size(); ++i) {
      EdgeSearch search = round[i];
      const bool first = search.ends == std::array{0.0, 1.0};
      const double margin = lead(search.rock, search.to, found.row(i)), last = search.share;
      const auto terms = search.parabola(margin);
      const double root =
          -2 * terms[0] / (terms[1] + std::sqrt(terms[1] * terms[1] - 4 * terms[0] * terms[2]));
      if (root > 0 && root < 1) search.share = std::lerp(search.ends[0], search.ends[1], root);
      lattice.crossings[edge_key(search.from, search.to)] =
          search.from < search.to ? search.share : 1 - search.share;
      search.ends[margin < 0 ? 0 : 1] = last;
      search.margins[margin < 0 ? 0 : 1] = margin;
      if (first && std::abs(search.share - last) > 0.1 * last) searches.push_back(search);
    }
  }
}

/// The marks that the solids miss though the fields have their rock.
std::vector<RockMark> marks_within_reach(FieldLattice& lattice, std::span<const RockMark> marks) {
  const auto missed = missed_marks(lattice, marks);
  std::vector<Point> places(missed.size());
  for (std::size_t i = 0; i < missed.size(); ++i) places[i] = marks[missed[i]].place;
  const FieldTable found = lattice.fields_at(places);
  std::vector<RockMark> reachable;
  for (std::size_t i = 0; i < missed.size(); ++i) {
    if (nearest_rock_of(found.row(i)) == marks[missed[i]].rock) reachable.push_back(marks[missed[i]]);
  }
  return reachable;
}

void put_nodes_at(FieldLattice& lattice, std::span<const RockMark> marks) {
  for (const auto& mark : marks_within_reach(lattice, marks))
    lattice.tetrahedra.insert(lattice.tetrahedra.locate(mark.place).kept_inside(0.002));
  lattice.evaluate();
}

}  // namespace

std::vector<std::size_t> missed_marks(const FieldLattice& lattice, std::span<const RockMark> marks) {
  Interfaces interfaces(lattice);
  std::vector<std::size_t> missed;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (lattice.holds(marks[i].place) && interfaces.rock_at(marks[i].place) != marks[i].rock)
      missed.push_back(i);
  }
  return missed;
}

void refine_at_marks(FieldLattice& lattice, std::span<const RockMark> marks) {
  for (const auto& mark : marks_within_reach(lattice, marks))
    lattice.refine_at(mark.place, lattice.full_depth() + (mark.reach < 0.25 ? 3 : 0));
  lattice.evaluate();
  lattice.refine_contacts();
}

void follow_thin_bodies(FieldLattice& lattice, std::span<const RockMark> marks) {
  ThinBodyWalk walk(lattice);
  put_nodes_at(lattice, marks);
  constexpr int max_steps = 24;
  for (int step = 0; step < max_steps && walk.step();) ++step;
  find_walls(lattice, walk.thin_nodes());
  put_nodes_at(lattice, marks);
}

}  // namespace isolith
