#include "mesh/thin_bodies.h"

#include <cstdint>
#include <unordered_set>
#include <utility>

#include "geometry/point_index.h"
#include "mesh/contact_places.h"
#include "mesh/edge_search.h"
#include "mesh/interfaces.h"
#include "mesh/thin_walls.h"

namespace isolith {
namespace {

using NodeIndex = Tetrahedra::Index;

/// A search along an edge for a rock. The values are that rock's margins.
struct RockSearch : EdgeSearch {
  int rock;
};

/// Whether the node's rock ends steeply on two opposite sides of it.
bool is_in_thin_body(const FieldLattice& lattice, NodeIndex node) {
  const int rock = lattice.rock(node);
  if (rock == no_category) return false;
  std::vector<Point> slopes;
  double steepest = 0;
  for (const NodeIndex other : lattice.strangers_round(node)) {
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
  ThinBodyWalk(FieldLattice& lattice, std::span<const NodeIndex> settled)
      : lattice_(lattice), open_(lattice.tetrahedra.nodes().size(), true) {
    for (const NodeIndex node : settled) open_[node] = false;
  }

  /// Looks round the nodes that have come since the last step. False once there is nowhere left to look.
  bool step() {
    for (; visited_ < lattice_.tetrahedra.nodes().size(); ++visited_) {
      const bool settled = visited_ < open_.size() && !open_[visited_];
      if (!settled && is_in_thin_body(lattice_, visited_)) plan_round(visited_);
    }
    const auto searches = std::exchange(searches_, {});
    const FieldTable found = lattice_.fields_at(places_to_look(lattice_.tetrahedra, searches));
    for (std::size_t i = 0; i < searches.size(); ++i) settle(searches[i], found.row(i));
    return !searches.empty();
  }

  [[nodiscard]] const std::vector<NodeIndex>& thin_nodes() const { return thin_; }

 private:
  void plan_round(NodeIndex node) {
    thin_.push_back(node);
    const int rock = lattice_.rock(node);
    const auto is_open = [&](NodeIndex end) {
      return end < open_.size() && open_[end] && lattice_.rock(end) != rock &&
             lattice_.rock(end) != no_category;
    };
    const double floor = margin_of(rock, lattice_.distances(node));
    for (const NodeIndex cell : lattice_.tetrahedra.around(node)) {
      for (const NodeIndex a : lattice_.tetrahedra.cells()[cell].nodes) {
        for (const NodeIndex b : lattice_.tetrahedra.cells()[cell].nodes) {
          if (a >= b || !is_open(a) || !is_open(b) || lattice_.gouge_of(a, b) ||
              !tried_.insert(edge_key(a, b)).second)
            continue;
          // The margin is taken to fall to the node's at one slope, and to rise at the same.
          const double start = margin_of(rock, lattice_.distances(a)),
                       end = margin_of(rock, lattice_.distances(b));
          const double share = (start - floor) / (start + end - 2 * floor);
          if (std::isfinite(share)) searches_.push_back({{a, b, off_the_ends(share), {start, end}}, rock});
        }
      }
    }
  }

  void settle(RockSearch search, std::span<const double> found) {
    if (nearest_rock_of(found) == search.rock) {
      lattice_.set(lattice_.tetrahedra.split_edge(search.from, search.to, search.share), found);
      return;
    }
    // A valley that dips far enough is worth another look, at its bottom.
    const double margin = margin_of(search.rock, found);
    if (!(margin < 0.5 * std::ranges::min(search.values))) return;
    const auto terms = search.parabola(margin);
    const double bottom = off_the_ends(std::lerp(search.ends[0], search.ends[1], -terms[1] / (2 * terms[2])));
    if (std::abs(bottom - search.share) < 1e-3) return;
    const std::size_t passed = bottom > search.share ? 0 : 1;
    search.ends[passed] = std::exchange(search.share, bottom);
    search.values[passed] = margin;
    searches_.push_back(search);
  }

  static double off_the_ends(double share) { return std::clamp(share, 0.01, 0.99); }

  FieldLattice& lattice_;
  std::vector<bool> open_;  ///< for each of the first nodes, whether its edges may be split
  NodeIndex visited_ = 0;
  std::unordered_set<std::uint64_t> tried_;
  std::vector<RockSearch> searches_;
  std::vector<NodeIndex> thin_;
};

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

enum class BodySize : std::uint8_t { unknown, being_measured, large };

/// The nodes of one rock that are joined to the first, if they fit in a cell. Otherwise none.
std::vector<NodeIndex> crumb_at(const FieldLattice& lattice, NodeIndex first, std::vector<BodySize>& sizes) {
  std::vector<NodeIndex> body{first};
  sizes[first] = BodySize::being_measured;
  Box box;
  bool large = false;
  for (std::size_t next = 0; next < body.size() && !large; ++next) {
    box.add(lattice.tetrahedra.nodes()[body[next]]);
    large = box.size()[box.longest_axis()] > 1;
    for (const NodeIndex cell : lattice.tetrahedra.around(body[next])) {
      for (const NodeIndex other : lattice.tetrahedra.cells()[cell].nodes) {
        if (lattice.rock(other) != lattice.rock(first)) continue;
        large |= sizes[other] == BodySize::large;
        if (sizes[other] != BodySize::unknown) continue;
        sizes[other] = BodySize::being_measured;
        body.push_back(other);
      }
    }
  }
  for (const NodeIndex node : body) sizes[node] = BodySize::large;
  return large ? std::vector<NodeIndex>() : body;
}

void give_to_neighbour(FieldLattice& lattice, std::span<const NodeIndex> body) {
  int heir = no_category;
  double nearest = Box::far;
  for (const NodeIndex node : body) {
    for (const NodeIndex other : lattice.strangers_round(node)) {
      const double distance = lattice.distances(node)[lattice.rock(other)];
      if (distance < nearest) nearest = distance, heir = lattice.rock(other);
    }
  }
  if (heir == no_category) return;
  for (const NodeIndex node : body) {
    std::vector distances(lattice.distances(node).begin(), lattice.distances(node).end());
    std::swap(distances[heir], distances[lattice.rock(node)]);
    lattice.set(node, distances);
  }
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

std::vector<NodeIndex> add_cover_nodes(FieldLattice& lattice) {
  constexpr double depth = 0.004;  // in cells, along the edge
  const auto& nodes = lattice.tetrahedra.nodes();
  std::vector<EdgeSearch> edges;
  for (NodeIndex air = 0; air < nodes.size(); ++air) {
    if (lattice.rock(air) != no_category || lattice.holds(nodes[air])) continue;
    for (const NodeIndex under : lattice.strangers_round(air)) {
      const double length = norm(nodes[air] - nodes[under]);
      const double way = norm(place_on_edge(lattice, under, air) - nodes[under]) - depth;
      if (way > depth) edges.push_back({under, air, way / length, {}});
    }
  }
  const auto places = places_to_look(lattice.tetrahedra, edges);
  const FieldTable found = lattice.fields_at(places);
  std::vector<NodeIndex> added;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const int rock = nearest_rock_of(found.row(i));
    if (rock == no_category || rock == lattice.rock(edges[i].from) || !lattice.holds(places[i])) continue;
    added.push_back(lattice.tetrahedra.split_edge(edges[i].from, edges[i].to, edges[i].share));
    lattice.set(added.back(), found.row(i));
  }
  return added;
}

void remove_crumbs(FieldLattice& lattice, std::span<const NodeIndex> nodes, std::span<const RockMark> marks) {
  std::vector<Point> places(marks.size());
  std::ranges::transform(marks, places.begin(), &RockMark::place);
  const PointIndex index(std::move(places));
  const auto is_logged = [&](NodeIndex node) {
    return !marks.empty() &&
           std::ranges::any_of(index.within(lattice.tetrahedra.nodes()[node], 0.5),
                               [&](auto mark) { return marks[mark].rock == lattice.rock(node); });
  };
  std::vector sizes(lattice.tetrahedra.nodes().size(), BodySize::unknown);
  for (const NodeIndex node : nodes) {
    if (sizes[node] != BodySize::unknown || lattice.rock(node) == no_category) continue;
    const auto crumb = crumb_at(lattice, node, sizes);
    if (std::ranges::none_of(crumb, is_logged)) give_to_neighbour(lattice, crumb);
  }
}

void follow_thin_bodies(FieldLattice& lattice, std::span<const RockMark> marks,
                        std::span<const NodeIndex> settled) {
  ThinBodyWalk walk(lattice, settled);
  put_nodes_at(lattice, marks);
  constexpr int max_steps = 24;
  for (int step = 0; step < max_steps && walk.step();) ++step;
  find_walls(lattice, walk.thin_nodes());
  put_nodes_at(lattice, marks);
}

}  // namespace isolith
