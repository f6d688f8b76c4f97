#include "mesh/interfaces.h"

#include "mesh/contact_places.h"

namespace isolith {

std::array<Interfaces::Face, 4> Interfaces::outward_faces(Index cell) const {
  auto n = lattice_.tetrahedra.cells()[cell].nodes;
  const auto& at = lattice_.tetrahedra.nodes();
  if (orientation(at[n[0]], at[n[1]], at[n[2]], at[n[3]]) < 0) std::swap(n[0], n[1]);
  return {{{n[1], n[2], n[3]}, {n[0], n[3], n[2]}, {n[0], n[1], n[3]}, {n[0], n[2], n[1]}}};
}

Interfaces::Face Interfaces::with_odd_node_first(Face face) const {
  for (int turn = 0; turn < 2 && lattice_.rock(face[1]) != lattice_.rock(face[2]); ++turn)
    face = {face[1], face[2], face[0]};
  return face;
}

Interfaces::Index Interfaces::add_vertex(const Point& place, double leeway) {
  leeway_.push_back(leeway);
  vertices_.push_back(place);
  return static_cast<Index>(vertices_.size() - 1);
}

Interfaces::Index Interfaces::edge_vertex(Index a, Index b) {
  const auto [entry, added] = on_edges_.try_emplace(edge_key(a, b));
  if (!added) return entry->second;
  const Point place = place_on_edge(lattice_, a, b);
  const bool in_rock = std::min(lattice_.rock(a), lattice_.rock(b)) != no_category;
  double leeway = 0.06;
  if ((lattice_.tetrahedra.walls(a) & lattice_.tetrahedra.walls(b)) != 0) {
    leeway = 0;
  } else if (in_rock && (lattice_.gouge_of(a, b) || lattice_.fault_along(a, b))) {
    // On a fault's wall, it is the corner of a step.
    leeway = lattice_.gouge_of(a, b) ? 0.01 : 0;
  } else if (const double thickness = lattice_.thickness_at(a, b); thickness > 0) {
    leeway = std::min(leeway, 0.15 * thickness);
  } else if (lattice_.crossings.contains(edge_key(a, b))) {
    // On another thin body's wall, the nearer node stands for the body's thickness.
    const auto& nodes = lattice_.tetrahedra.nodes();
    leeway = std::min(leeway, 0.3 * std::min(norm(place - nodes[a]), norm(place - nodes[b])));
  }
  return entry->second = add_vertex(place, leeway);
}

Interfaces::Index Interfaces::face_vertex(Face face) {
  std::ranges::sort(face);
  const auto [entry, added] = on_faces_.try_emplace(face);
  if (added) entry->second = add_vertex(place_on_face(lattice_, face));
  return entry->second;
}

void Interfaces::trace(Face face) {
  face = with_odd_node_first(face);
  const auto rock = [&](std::size_t corner) { return lattice_.rock(face[corner % 3]); };
  if (rock(1) == rock(2)) {
    if (rock(0) != rock(1))
      traces_.push_back({edge_vertex(face[0], face[1]), edge_vertex(face[0], face[2]), rock(0), rock(1)});
    return;
  }
  const Index meeting = face_vertex(face);
  meetings_.push_back(meeting);
  if (std::min({rock(0), rock(1), rock(2)}) == no_category) meetings_outside_.push_back(meeting);
  for (std::size_t i = 0; i < 3; ++i)
    traces_.push_back({edge_vertex(face[i], face[(i + 1) % 3]), meeting, rock(i), rock(i + 1)});
}

Interfaces::Index Interfaces::fan_centre(Index cell) {
  if (const auto pin = lattice_.pins.find(cell); pin != lattice_.pins.end()) return add_vertex(pin->second);
  if (!meetings_.empty()) {
    // The mean of those on the ground keeps the ground flat.
    const auto& meetings = meetings_outside_.empty() ? meetings_ : meetings_outside_;
    Point sum;
    for (const Index each : meetings) sum = sum + vertices_[each];
    return add_vertex(sum * (1.0 / meetings.size()));
  }
  // A triangle, or a quadrilateral to be cut along its shorter diagonal.
  const Trace& first = traces_[0];
  if (traces_.size() == 3) return first.from;
  const auto touches = [](const Trace& trace, Index vertex) {
    return trace.from == vertex || trace.to == vertex;
  };
  const auto diagonal = [&](Index corner, Index beside) {
    const Trace& next = *std::find_if(traces_.begin() + 1, traces_.end(),
                                      [&](const Trace& trace) { return touches(trace, beside); });
    return squared_norm(vertices_[corner] - vertices_[next.from == beside ? next.to : next.from]);
  };
  return diagonal(first.from, first.to) < 1.0001 * diagonal(first.to, first.from) ? first.from : first.to;
}

void Interfaces::fill(Index cell, std::vector<Facet>& facets) {
  traces_.clear();
  meetings_.clear();
  meetings_outside_.clear();
  for (const Face& face : outward_faces(cell)) trace(face);
  if (traces_.empty()) return;
  const Index centre = fan_centre(cell);
  for (const Trace& each : traces_) {
    if (each.from != centre && each.to != centre)
      facets.push_back({{each.to, each.from, centre}, each.left, each.right});
  }
}

void Interfaces::cap(Face face, std::vector<Facet>& facets) {
  face = with_odd_node_first(face);
  const auto add = [&](Index node, Index second, Index third) {
    if (lattice_.rock(node) != no_category)
      facets.push_back({{edge_vertex(node, node), second, third}, lattice_.rock(node)});
  };
  const Index a = face[0], b = face[1], c = face[2];
  if (lattice_.rock(b) != lattice_.rock(c)) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Index after = edge_vertex(face[i], face[(i + 1) % 3]), meeting = face_vertex(face);
      add(face[i], after, meeting);
      add(face[(i + 1) % 3], meeting, after);
    }
  } else {
    const bool whole = lattice_.rock(a) == lattice_.rock(b);
    const Index on_ab = edge_vertex(whole ? b : a, b), on_ac = edge_vertex(whole ? c : a, c);
    add(a, on_ab, on_ac);
    if (whole) return;
    add(b, edge_vertex(c, c), on_ac);
    add(b, on_ac, on_ab);
  }
}

void Interfaces::cut(Index cell, std::vector<Facet>& facets) {
  const Tetrahedra& mesh = lattice_.tetrahedra;
  const auto& nodes = mesh.cells()[cell].nodes;
  if (lattice_.is_mixed(mesh.cells()[cell])) fill(cell, facets);
  if (std::ranges::count_if(nodes, [&](Index node) { return mesh.walls(node) != 0; }) < 3) return;
  for (const Face& face : outward_faces(cell)) {
    if ((mesh.walls(face[0]) & mesh.walls(face[1]) & mesh.walls(face[2])) != 0) cap(face, facets);
  }
}

int Interfaces::rock_at(const Point& place) {
  const Tetrahedra& mesh = lattice_.tetrahedra;
  const auto location = mesh.locate(place).kept_inside(1e-9);
  const Index node = mesh.cells()[location.cell]
                         .nodes[std::ranges::max_element(location.weights) - location.weights.begin()];
  std::vector<Facet> facets;
  if (lattice_.is_mixed(mesh.cells()[location.cell])) fill(location.cell, facets);

  // The first facet on the way to a node has the place's rock on this side.
  const Point from = mesh.place(location), &to = mesh.nodes()[node];
  int rock = lattice_.rock(node);
  double nearest = 1;
  for (const Facet& facet : facets) {
    const Point &a = vertices_[facet.corners[0]], &b = vertices_[facet.corners[1]],
                &c = vertices_[facet.corners[2]];
    const double here = orientation(a, b, c, from), there = orientation(a, b, c, to);
    if (here * there >= 0 || here / (here - there) > nearest) continue;
    if (!line_passes_through(from, to, a, b, c)) continue;
    nearest = here / (here - there);
    rock = here > 0 ? facet.front : facet.back;
  }
  return rock;
}

}  // namespace isolith
