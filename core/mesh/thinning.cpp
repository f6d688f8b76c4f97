#include "mesh/thinning.h"

#include <utility>

#include "geometry/orientation.h"
#include "geometry/point_index.h"
#include "mesh/facet_buckets.h"

namespace isolith {
namespace {

/// A triangle with its corners' places.
struct PlacedTriangle {
  Triangle corners;
  std::array<Point, 3> at;

  [[nodiscard]] Point normal() const { return cross_product(at[1] - at[0], at[2] - at[0]); }
  [[nodiscard]] bool has(std::uint32_t vertex) const {
    return corners[0] == vertex || corners[1] == vertex || corners[2] == vertex;
  }
  /// Its height over its longest side, squared.
  [[nodiscard]] double plumpness() const {
    const double longest =
        std::max({squared_norm(at[1] - at[0]), squared_norm(at[2] - at[1]), squared_norm(at[0] - at[2])});
    return squared_norm(normal()) / (longest * longest);
  }
  /// Whether a side of the other passes through it, apart from those that end at its own corners.
  [[nodiscard]] bool is_pierced_by(const PlacedTriangle& other) const {
    const Point up = normal();
    std::array<double, 3> heights{};
    for (std::size_t i = 0; i < 3; ++i) heights[i] = has(other.corners[i]) ? 0 : dot(other.at[i] - at[0], up);
    for (std::size_t i = 0; i < 3; ++i) {
      if (heights[i] * heights[(i + 1) % 3] >= -1e-24 * squared_norm(up)) continue;
      if (line_passes_through(other.at[i], other.at[(i + 1) % 3], at[0], at[1], at[2])) return true;
    }
    return false;
  }
  /// Whether a place is in the tetrahedron between it and an apex.
  [[nodiscard]] bool sweeps(const Point& apex, const Point& place) const {
    const Point up = normal();
    const double share = dot(place - at[0], up) / dot(apex - at[0], up);
    return share >= 0 && share <= 1 && line_passes_through(apex, place, at[0], at[1], at[2]);
  }
};

class Thinner {
 public:
  using Index = std::uint32_t;

  Thinner(std::vector<Point>& vertices, std::vector<double> leeway, std::vector<Facet>& facets,
          std::vector<Point> marks)
      : vertices_(vertices),
        leeway_(std::move(leeway)),
        facets_(facets),
        marks_(std::move(marks)),
        buckets_(facets.size()),
        stars_(vertices.size()) {
    for (auto& star : stars_) star.reserve(8);
    for (Index f = 0; f < facets.size(); ++f) {
      Facet& facet = facets[f];
      if (facet.back < facet.front) {
        std::swap(facet.back, facet.front);
        std::swap(facet.corners[1], facet.corners[2]);
      }
      buckets_.put(f, bounding_box(placed(f).at));
      for (const Index corner : facet.corners) {
        if (!stars_[corner].empty() && !same_rocks(f, stars_[corner][0])) leeway_[corner] = 0;
        stars_[corner].push_back(f);
      }
    }
  }

  /// Merges each vertex with its nearest neighbour within `reach`, where it may.
  void merge_within(double reach) {
    for (Index v = 0; v < vertices_.size(); ++v) {
      if (leeway_[v] == 0) continue;
      Index nearest = v;
      double minimum = reach * reach;
      for (const Index f : stars_[v]) {
        const Index u = after(f, v);
        // Equal lengths must not be told apart by rounding, which differs from one origin to another.
        const double length = squared_norm(vertices_[u] - vertices_[v]) + (leeway_[u] == 0 ? 0.1 : 0);
        if (length > 0.999 * minimum) continue;
        minimum = length;
        nearest = u;
      }
      if (nearest != v && keeps_topology(v, nearest) && plan(v, nearest) && is_clear(v, nearest))
        merge(v, nearest);
    }
  }

  /// Moves each vertex onto a neighbour within `reach`, where it may.
  void weld_within(double reach, const MayWeld& may_weld) {
    std::vector<Index> near;
    for (Index v = 0; v < vertices_.size(); ++v) {
      near.clear();
      for (const Index f : stars_[v]) {
        for (const Index u : facets_[f].corners) {
          if (u != v && squared_norm(vertices_[u] - vertices_[v]) < reach * reach &&
              std::ranges::count(near, u) == 0)
            near.push_back(u);
        }
      }
      const auto onto = std::ranges::find_if(
          near, [&](Index u) { return may_weld(v, u) && keeps_every_solid(v, u) && welds_clear(v, u); });
      if (onto != near.end()) merge(v, *onto);
    }
  }

  /// Removes the facets that are no higher than `height`, by sliding their obtuse corner onto another, where
  /// that moves no surface by more.
  void weld_flat(double height, const MayWeld& may_weld) {
    for (Index f = 0; f < facets_.size(); ++f) {
      if (facets_[f].front == facets_[f].back) continue;
      const PlacedTriangle flat = placed(f);
      const auto side = [&](std::size_t i) {
        return squared_norm(flat.at[(i + 1) % 3] - flat.at[(i + 2) % 3]);
      };
      std::size_t apex = side(1) > side(0) ? 1 : 0;
      if (side(2) > side(apex)) apex = 2;
      if (squared_norm(flat.normal()) > height * height * side(apex)) continue;
      const Index v = flat.corners[apex];
      for (const Index u : flat.corners) {
        if (u == v || !slides_within(v, u, height) || !may_weld(v, u) || !keeps_every_solid(v, u) ||
            !welds_clear(v, u))
          continue;
        merge(v, u);
        break;
      }
    }
  }

 private:
  [[nodiscard]] bool slides_within(Index v, Index u, double height) const {
    const Point shift = vertices_[u] - vertices_[v];
    return std::ranges::all_of(stars_[v], [&](Index f) {
      if (has(f, u)) return true;
      const Point &a = vertices_[after(f, v)], &b = vertices_[after(f, after(f, v))];
      const Point before = cross_product(a - vertices_[v], b - vertices_[v]),
                  now = cross_product(a - vertices_[u], b - vertices_[u]);
      return dot(before, now) > 0 && std::abs(dot(shift, now)) < height * norm(now);
    });
  }

  [[nodiscard]] bool bounds(Index f, int rock) const {
    return facets_[f].back == rock || facets_[f].front == rock;
  }

  /// The link condition on the surface of each rock, for ends at which interfaces may meet.
  [[nodiscard]] bool keeps_every_solid(Index v, Index u) const {
    const auto joins = [&](int rock, Index a, Index b, Index c) {
      return std::ranges::any_of(stars_[a],
                                 [&](Index g) { return bounds(g, rock) && has(g, b) && has(g, c); });
    };
    for (const Index f : stars_[v]) {
      if (has(f, u)) continue;
      const Index a = after(f, v), b = after(f, a);
      if (std::ranges::any_of(stars_[u], [&](Index g) { return has(g, a) && has(g, b); })) return false;
      for (const int rock : {facets_[f].back, facets_[f].front}) {
        for (const Index shared : {u, a, b}) {
          if (joins(rock, u, shared, shared) && !joins(rock, u, v, shared)) return false;
        }
      }
    }
    return true;
  }

  /// Whether no facets cross once a vertex is moved onto another, and no mark changes sides.
  bool welds_clear(Index v, Index u) {
    before_.clear();
    after_.clear();
    Box box;
    for (const Index f : stars_[v]) {
      PlacedTriangle moved = before_.emplace_back(placed(f));
      for (const Point& corner : moved.at) box.add(corner);
      if (has(f, u)) continue;
      const std::size_t slot = std::ranges::find(moved.corners, v) - moved.corners.begin();
      moved.corners[slot] = u;
      moved.at[slot] = vertices_[u];
      after_.push_back(moved);
    }
    const auto crosses = [&](const PlacedTriangle& other) {
      return std::ranges::any_of(after_, [&](const PlacedTriangle& moved) {
        return moved.is_pierced_by(other) || other.is_pierced_by(moved);
      });
    };
    target_ = vertices_[u];
    return std::ranges::none_of(after_, crosses) &&
           std::ranges::none_of(buckets_.meeting(box),
                                [&](Index f) { return !has(f, v) && crosses(placed(f)); }) &&
           !sweeps_a_mark(box);
  }

  [[nodiscard]] bool sweeps_a_mark(const Box& box) const {
    return !marks_.points().empty() &&
           std::ranges::any_of(marks_.within(box.centre(), norm(box.size()) / 2),
                               [&](Index mark) { return sweeps(marks_.points()[mark]); });
  }

  [[nodiscard]] bool same_rocks(Index f, Index g) const {
    return facets_[f].back == facets_[g].back && facets_[f].front == facets_[g].front;
  }
  [[nodiscard]] bool has(Index f, Index v) const {
    const Triangle& c = facets_[f].corners;
    return c[0] == v || c[1] == v || c[2] == v;
  }
  [[nodiscard]] Index after(Index f, Index v) const {
    const Triangle& c = facets_[f].corners;
    return c[0] == v ? c[1] : c[1] == v ? c[2] : c[0];
  }
  [[nodiscard]] PlacedTriangle placed(Index f) const {
    const Triangle& c = facets_[f].corners;
    return {c, {vertices_[c[0]], vertices_[c[1]], vertices_[c[2]]}};
  }

  /// The link condition: the ends have only two neighbours in common, and are no part of a tetrahedron.
  [[nodiscard]] bool keeps_topology(Index v, Index u) const {
    std::array<Index, 2> common{};
    std::size_t count = 0;
    for (const Index f : stars_[v]) {
      const Index other = after(f, v);
      if (other == u || std::ranges::none_of(stars_[u], [&](Index g) { return has(g, other); })) continue;
      if (count == 2) return false;
      common[count++] = other;
    }
    return stars_[v].size() > 3 ||
           std::ranges::none_of(stars_[u], [&](Index g) { return has(g, common[0]) && has(g, common[1]); });
  }

  /// Finds the facets before and after, and says whether the change is small enough.
  bool plan(Index v, Index u) {
    const bool both_move = leeway_[u] > 0;
    before_.clear();
    for (const Index f : stars_[v]) before_.push_back(placed(f));
    for (const Index f : stars_[u]) {
      if (both_move && !has(f, v)) before_.push_back(placed(f));
    }
    target_ = both_move ? (vertices_[u] + vertices_[v]) * 0.5 : vertices_[u];
    up_ = {};
    double lost = 0, thinnest = 0.04;
    for (const auto& old : before_) {
      const Point normal = old.normal();
      up_ = up_ + normal;
      lost += dot(old.at[0] - target_, normal);
      thinnest = std::min(thinnest, 0.9 * old.plumpness());
    }
    const double leeway = both_move ? std::min(leeway_[u], leeway_[v]) : leeway_[v] / 4;
    if (!(std::abs(lost) < leeway * norm(up_))) return false;
    if (both_move) target_ = target_ + up_ * (lost / squared_norm(up_));

    after_.clear();
    for (PlacedTriangle moved : before_) {
      if (moved.has(v) && moved.has(u)) continue;
      const std::size_t slot = std::ranges::find(moved.corners, moved.has(v) ? v : u) - moved.corners.begin();
      const Point shift = target_ - moved.at[slot];
      moved.corners[slot] = u;
      moved.at[slot] = target_;
      const Point normal = moved.normal();
      if (!faces_up(normal) || std::abs(dot(shift, normal)) > leeway * norm(normal) ||
          !(moved.plumpness() > thinnest))
        return false;
      after_.push_back(moved);
    }
    return true;
  }

  [[nodiscard]] bool faces_up(const Point& normal) const {
    const double rise = dot(normal, up_);
    return rise > 0 && rise * rise > 0.1 * squared_norm(normal) * squared_norm(up_);
  }

  [[nodiscard]] bool sweeps(const Point& place) const {
    return std::ranges::any_of(before_,
                               [&](const PlacedTriangle& old) { return old.sweeps(target_, place); });
  }

  [[nodiscard]] bool is_in_the_way(const PlacedTriangle& other) const {
    for (const auto& moved : after_) {
      if (moved.is_pierced_by(other) || other.is_pierced_by(moved)) return true;
    }
    const auto is_ours = [&](const PlacedTriangle& old) { return old.has(other.corners[0]); };
    return std::ranges::none_of(before_, is_ours) && sweeps(other.at[0]);
  }

  bool is_clear(Index v, Index u) {
    Box box;
    box.add(target_);
    bool plain = true;
    // The change lies in a slab about the surface, which most facets in its box do not enter.
    const auto level = [&](const Point& place) { return dot(place - target_, up_); };
    double floor = 0, ceiling = 0;
    for (const auto& old : before_) {
      for (const Point& corner : old.at) {
        box.add(corner);
        floor = std::min(floor, level(corner));
        ceiling = std::max(ceiling, level(corner));
      }
      plain = plain && dot(old.normal(), up_) > 0;
    }
    for (const Index f : buckets_.meeting(box)) {
      const Triangle& c = facets_[f].corners;
      const double first = level(vertices_[c[0]]), second = level(vertices_[c[1]]),
                   third = level(vertices_[c[2]]);
      if (std::min(first, std::min(second, third)) > ceiling ||
          std::max(first, std::max(second, third)) < floor)
        continue;
      if (has(f, v) || (leeway_[u] > 0 && has(f, u))) continue;
      const PlacedTriangle other = placed(f);
      // The next facet above or below a sheet bounds the same rock, so it faces the other way or has another.
      if (plain && same_rocks(f, stars_[v][0]) && faces_up(other.normal())) continue;
      if (is_in_the_way(other)) return false;
    }
    return !sweeps_a_mark(box);
  }

  void merge(Index v, Index u) {
    for (const Index f : std::exchange(stars_[v], {})) {
      Facet& facet = facets_[f];
      if (has(f, u)) {
        for (const Index corner : facet.corners) std::erase(stars_[corner], f);
        buckets_.remove(f);
        facet.front = facet.back;
      } else {
        *std::ranges::find(facet.corners, v) = u;
        stars_[u].push_back(f);
      }
    }
    vertices_[u] = target_;
    leeway_[u] = std::min(leeway_[u], std::exchange(leeway_[v], 0));
    for (const Index f : stars_[u]) buckets_.put(f, bounding_box(placed(f).at));
  }

  std::vector<Point>& vertices_;
  std::vector<double> leeway_;
  std::vector<Facet>& facets_;
  PointIndex marks_;
  FacetBuckets buckets_;
  std::vector<std::vector<Index>> stars_;  ///< the facets round each vertex

  // The merge in hand.
  std::vector<PlacedTriangle> before_, after_;
  Point target_, up_;
};

}  // namespace

void thin_out(std::vector<Point>& vertices, std::vector<double> leeway, std::vector<Facet>& facets,
              std::vector<Point> marks, const MayWeld& may_weld) {
  Thinner thinner(vertices, std::move(leeway), facets, std::move(marks));
  const auto weld = [&](double gouges) {
    if (may_weld) thinner.weld_within(2 * FieldLattice::half_gouge * gouges, may_weld);
  };
  for (const double gouges : {0.11, 1.3, 3.1}) weld(gouges);
  for (const double reach : {0.33, 0.61, 0.87}) thinner.merge_within(reach);
  weld(3.1);
  for (int round = 0; may_weld && round < 3; ++round)
    thinner.weld_flat(2 * FieldLattice::half_gouge, may_weld);
  std::erase_if(facets, [](const Facet& facet) { return facet.front == facet.back; });
}

}  // namespace isolith
