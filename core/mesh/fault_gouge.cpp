#include "mesh/fault_gouge.h"

#include <optional>

#include "mesh/contact_places.h"
#include "mesh/facet_buckets.h"

namespace isolith {
namespace {

/// How far apart, in cells, a path in the gouge and a trace that it passes may be.
constexpr double gouge_slack = 20 * FieldLattice::half_gouge;

/// Where a contact crosses one face of a fault's wall.
struct WallTrace {
  Point from, to;
  Point across;  ///< from the first rock to the second
  std::array<int, 2> rocks;
  bool in_hanging_wall;
};

/// Where an edge in the gouge passes a trace.
struct TracePassing {
  double share;
  int before, after;  ///< the rocks
};

/// The gouge of one fault. Places are compared as seen along the fault's pole.
class Gouge {
 public:
  using Index = Tetrahedra::Index;

  Gouge(FieldLattice& lattice, std::size_t fault, const Point& pole)
      : lattice_(lattice),
        mesh_(lattice.tetrahedra),
        fault_(fault),
        pole_(unit_vector(lattice.from_world(lattice.to_world({}) + pole))),
        traces_(wall_traces()),
        buckets_(traces_.size()) {
    for (Index t = 0; t < traces_.size(); ++t) buckets_.put(t, box_round(traces_[t].from, traces_[t].to));
  }

  void close() {
    // Traces that cross would be divided without end.
    constexpr int max_rounds = 6;
    Index first = 0;
    for (int round = 0; first < mesh_.nodes().size(); ++round) {
      const auto edges = edges_from(first);
      first = static_cast<Index>(mesh_.nodes().size());
      for (const auto& [a, b] : edges) settle_edge(a, b, round < max_rounds);
    }
    for (Index node = 0; node < mesh_.nodes().size(); ++node) {
      if (holds(node)) settle_faces_round(node);
    }
  }

 private:
  [[nodiscard]] double level(Index node) const { return mesh_.carried[fault_][node]; }
  [[nodiscard]] bool holds(Index node) const { return std::abs(level(node)) <= FieldLattice::half_gouge; }
  [[nodiscard]] const Point& at(Index node) const { return mesh_.nodes()[node]; }

  [[nodiscard]] static Box box_round(const Point& a, const Point& b) {
    const Box box = bounding_box(std::array{a, b});
    const Point slack{gouge_slack, gouge_slack, gouge_slack};
    return {box.low - slack, box.high + slack};
  }

  /// Whether the wall ends at an edge: on the model's box, or on a younger fault.
  [[nodiscard]] bool is_rim(Index a, Index b) const {
    return (mesh_.walls(a) & mesh_.walls(b)) != 0 || lattice_.fault_along(a, b) != fault_;
  }

  void add_traces(const std::array<Index, 3>& face, std::vector<WallTrace>& traces) const {
    std::vector<std::array<Index, 2>> crossed;
    for (std::size_t i = 0; i < 3; ++i) {
      if (lattice_.rock(face[i]) != lattice_.rock(face[(i + 1) % 3]))
        crossed.push_back({face[i], face[(i + 1) % 3]});
    }
    if (crossed.empty()) return;
    const Point first = place_on_edge(lattice_, crossed[0][0], crossed[0][1]),
                second = place_on_edge(lattice_, crossed[1][0], crossed[1][1]);
    const Point middle = crossed.size() == 3 ? place_on_face(lattice_, face) : (first + second) * 0.5;
    for (const auto& [a, b] : crossed) {
      Point from = place_on_edge(lattice_, a, b);
      const Point across = cross_product(pole_, middle - from);
      if (is_rim(a, b) && from != middle) from = from + unit_vector(from - middle) * gouge_slack;
      traces.push_back({from,
                        middle,
                        across * (dot(across, at(b) - at(a)) < 0 ? -1 : 1),
                        {lattice_.rock(a), lattice_.rock(b)},
                        level(a) > 0});
    }
  }

  [[nodiscard]] std::vector<WallTrace> wall_traces() const {
    std::vector<WallTrace> traces;
    for (const double side : {-1, 1}) {
      for (const auto& face : lattice_.faces_at(fault_, side * FieldLattice::half_gouge))
        add_traces(face, traces);
    }
    return traces;
  }

  /// The traces on one wall, in the order in which an edge passes them.
  std::vector<TracePassing> passings(Index a, Index b, bool in_hanging_wall) {
    std::vector<TracePassing> found;
    const Point way = at(b) - at(a), aside = cross_product(pole_, way);
    for (const Index t : buckets_.meeting(box_round(at(a), at(b)))) {
      const WallTrace& trace = traces_[t];
      if (trace.in_hanging_wall != in_hanging_wall) continue;
      const double pace = dot(way, trace.across), share = dot(trace.from - at(a), trace.across) / pace;
      const double along = dot(at(a) - trace.from, aside) / dot(trace.to - trace.from, aside);
      if (!(share > 0 && share < 1 && along > -1e-6 && along < 1 + 1e-6)) continue;
      if (norm(trace.from + (trace.to - trace.from) * along - (at(a) + way * share)) < gouge_slack)
        found.push_back({share, trace.rocks[pace > 0 ? 0 : 1], trace.rocks[pace > 0 ? 1 : 0]});
    }
    std::ranges::sort(found, {}, &TracePassing::share);
    const auto is_same = [](const TracePassing& p, const TracePassing& q) { return p.after == q.after; };
    found.erase(std::unique(found.begin(), found.end(), is_same), found.end());
    return found;
  }

  /// The edges in the gouge that have a node of this number or a higher one.
  [[nodiscard]] std::vector<std::pair<Index, Index>> edges_from(Index first) const {
    std::vector<std::pair<Index, Index>> edges;
    for (Index b = first; b < mesh_.nodes().size(); ++b) {
      if (!holds(b)) continue;
      for (const Index a : mesh_.neighbours(b)) {
        if (a < b && lattice_.gouge_of(a, b) == fault_) edges.emplace_back(a, b);
      }
    }
    return edges;
  }

  /// Each end's rock lasts as far as the first trace on its own wall. Where the two stretches overlap the
  /// rocks meet, if possible on the fault itself. Where they do not, the edge needs a node between them.
  void settle_edge(Index a, Index b, bool may_split) {
    const auto of_a = passings(a, b, level(a) > 0), of_b = passings(a, b, level(b) > 0);
    const double a_ends = of_a.empty() ? 1 : of_a.front().share,
                 b_ends = of_b.empty() ? 0 : of_b.back().share;
    // A contact that the fault does not move leaves nearly the same trace on both walls.
    const bool one_contact = lattice_.rock(a) != lattice_.rock(b) && of_a.size() <= 1 && of_b.size() <= 1;
    const double tolerance = one_contact ? gouge_slack : 0.2 * FieldLattice::half_gouge;
    if (may_split && (b_ends - a_ends) * norm(at(b) - at(a)) > tolerance && split_between(a, b, of_a, of_b))
      return;
    if (lattice_.rock(a) == lattice_.rock(b)) return;
    const double on_fault = level(a) * level(b) < 0 ? level(a) / (level(a) - level(b)) : 0.5;
    lattice_.crossings[edge_key(a, b)] =
        b_ends < a_ends ? std::clamp(on_fault, b_ends, a_ends) : (a_ends + b_ends) / 2;
  }

  bool split_between(Index a, Index b, std::span<const TracePassing> of_a,
                     std::span<const TracePassing> of_b) {
    if (std::ranges::any_of(mesh_.around(a), [&](Index cell) { return lattice_.pins.contains(cell); }))
      return false;
    std::vector<double> shares;
    for (const auto& side : {of_a, of_b}) {
      for (const TracePassing& each : side) {
        if (each.share >= of_a.front().share && each.share <= of_b.back().share) shares.push_back(each.share);
      }
    }
    // In a wide space between traces, with about as many on either hand.
    std::ranges::sort(shares);
    double share = 0, best = 0;
    for (std::size_t i = 1; i < shares.size(); ++i) {
      const double merit = std::sqrt(shares[i] - shares[i - 1]) * std::min(i, shares.size() - i);
      if (merit > best) best = merit, share = (shares[i - 1] + shares[i]) / 2;
    }
    const bool beside_a = (std::lerp(level(a), level(b), share) > 0) == (level(a) > 0);
    const auto own = beside_a ? of_a : of_b;
    const auto next = std::ranges::upper_bound(own, share, {}, &TracePassing::share);
    const int rock = next == own.end() ? own.back().after : next->before;
    if (rock == no_category) return false;
    std::vector<double> distances(lattice_.rocks(), 1);
    distances[rock] = -1;
    lattice_.set(mesh_.split_edge(a, b, share), distances);
    return true;
  }

  /// Where three rocks meet on a face that has two nodes on one wall, and the first on the other: on the
  /// trace between those two, where that leaves the face.
  Point meeting_on(const std::array<Index, 3>& face) {
    const Point entry = place_on_edge(lattice_, face[1], face[2]);
    Point sum;
    double count = 0;
    for (const Index from : {face[1], face[2]}) {
      const auto passed = passings(from, face[0], level(from) > 0);
      if (!passed.empty()) sum = sum + at(from) + (at(face[0]) - at(from)) * passed.front().share, ++count;
    }
    if (count > 0) return entry + (sum * (1 / count) - entry) * 0.98;
    const Point inward = at(face[0]) - entry;
    return entry + inward * std::min(0.5, gouge_slack / norm(inward));
  }

  void settle_face(std::array<Index, 3> face) {
    const auto [a, b, c] = face;
    if (lattice_.rock(a) == lattice_.rock(b) || lattice_.rock(b) == lattice_.rock(c) ||
        lattice_.rock(a) == lattice_.rock(c) || lattice_.meetings.contains(face))
      return;
    const auto gouges = {lattice_.gouge_of(a, b), lattice_.gouge_of(b, c), lattice_.gouge_of(a, c)};
    if (std::ranges::count(gouges, fault_) == 0 ||
        std::ranges::any_of(gouges, [&](const auto& gouge) { return gouge && *gouge < fault_; }))
      return;
    Point& meeting = lattice_.meetings[face];
    for (int turn = 0; turn < 3; ++turn, face = {face[1], face[2], face[0]}) {
      const bool alone = (level(face[0]) > 0) != (level(face[1]) > 0);
      if (alone && (level(face[1]) > 0) == (level(face[2]) > 0)) return void(meeting = meeting_on(face));
    }
    meeting =
        (place_on_edge(lattice_, a, b) + place_on_edge(lattice_, b, c) + place_on_edge(lattice_, a, c)) *
        (1.0 / 3);
  }

  void settle_faces_round(Index node) {
    for (const Index cell : mesh_.around(node)) {
      const auto& nodes = mesh_.cells()[cell].nodes;
      for (const Index second : nodes) {
        for (const Index third : nodes) {
          if (node < second && second < third && holds(second) && holds(third))
            settle_face({node, second, third});
        }
      }
    }
  }

  FieldLattice& lattice_;
  Tetrahedra& mesh_;
  std::size_t fault_;
  Point pole_;
  std::vector<WallTrace> traces_;
  FacetBuckets buckets_;
};

}  // namespace

void close_gouge(FieldLattice& lattice, const FaultNetwork& faults) {
  // An older fault is one of the traces on a younger one's walls.
  for (std::size_t k = faults.each.size(); k-- > 0;)
    Gouge(lattice, k, faults.each[k].surface.frame().pole()).close();
}

}  // namespace isolith
