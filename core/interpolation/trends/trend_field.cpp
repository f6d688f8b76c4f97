#include "interpolation/trends/trend_field.h"

#include <Eigen/Cholesky>
#include <mutex>
#include <optional>

#include "base/parallel.h"
#include "geometry/tiles.h"
#include "search/metric_tree.h"

namespace isolith {
namespace {

/// About ten holes' worth. Half as many make a rougher surface, and twice as many no better a one.
constexpr std::size_t points_in_a_patch = 80;
/// A patch has at least so many points on each side of the boundary.
constexpr std::size_t points_on_a_side = 4;
/// A place takes its value from the patches of so many nearest centres.
constexpr std::size_t blended_patches = 8;
/// A cell has one patch if it is no longer than this share of the radius that holds a patch's points: the
/// first where the trend is straight, and the second where it turns.
constexpr double straight_cell_share = 0.8, turning_cell_share = 0.3;
/// The trend turns if the logarithm of its metric changes by this much from a cell's centre to a face.
constexpr double turning_change = 0.15;
/// How much the distance from a mesh counts, beside that across the trend. More suits an exact mesh, and less
/// one that lies off the body.
constexpr double mesh_bending = 1;

/// A patch's part in a place's value.
struct PatchShare {
  std::uint32_t patch, place;
  double weight;
};

/// An expression, which is worked out where it is used.
auto distances_to(const Eigen::ArrayX4d& points, const Eigen::Array4d& place) {
  return ((points.col(0) - place[0]).square() + (points.col(1) - place[1]).square() +
          (points.col(2) - place[2]).square() + (points.col(3) - place[3]).square())
      .sqrt();
}

std::vector<Point> places_of_side(std::span<const SidedPoint> points, std::optional<bool> inside) {
  std::vector<Point> places;
  for (const SidedPoint& point : points) {
    if (point.inside == inside.value_or(point.inside))
      places.push_back(relative(point.place, points[0].place));
  }
  return places;
}

bool turns_within(const StructuralTrend& trend, const Point& centre, double size) {
  const LocalTrend middle = trend.at(centre);
  for (std::size_t face = 0; face < 6; ++face) {
    Point place = centre;
    place[face / 2] += face % 2 == 0 ? size / 2 : -size / 2;
    const LocalTrend other = trend.at(place);
    double change = 0;
    for (std::size_t j = 0; j < 9; ++j)
      change += std::pow(other.influence * other.stretch[j] - middle.influence * middle.stretch[j], 2);
    if (change > turning_change * turning_change) return true;
  }
  return false;
}

/// The centres of an octree's leaves, which are small where the points are dense and the trend turns.
std::vector<Point> patch_centres(const std::vector<Point>& places, const Point& origin,
                                 const StructuralTrend& trend) {
  const PointIndex index(places);
  const Box box = bounding_box(places);
  const double whole = 2 * norm(box.size());
  std::vector<Point> centres, cells{box.centre()};
  for (int depth = 0; !cells.empty(); ++depth) {
    const double size = std::ldexp(whole, -depth);
    std::vector<char> split(cells.size());
    parallel_for(cells.size(), 64, [&](std::size_t begin, std::size_t end) {
      for (std::size_t c = begin; c < end && depth < 16; ++c) {
        const double radius = std::sqrt(index.nearest(cells[c], points_in_a_patch).back().squared_distance);
        split[c] = static_cast<char>(
            size > straight_cell_share * radius ||
            (size > turning_cell_share * radius && turns_within(trend, cells[c] + origin, size)));
      }
    });
    std::vector<Point> halves;
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (split[c] == 0) centres.push_back(cells[c]);
      for (int corner = 0; split[c] != 0 && corner < 8; ++corner)
        halves.push_back(cells[c] + Point{(corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, (corner >> 2) - 0.5} *
                                        (size / 2));
    }
    cells = std::move(halves);
  }
  return centres;
}

}  // namespace

class TrendField::Patches {
  /// The kriged distances of some points.
  struct KrigedPatch {
    Point centre;
    Metric metric;
    std::vector<std::uint32_t> points;
    Eigen::VectorXd weights;
    double mean = 0;
    double mesh_factor = 0;

    /// The fourth coordinate bends the anisotropy with a mesh, so that a layer keeps together round a hinge.
    [[nodiscard]] Eigen::Array4d map(const Point& place, double to_mesh) const {
      const Point h = metric(place - centre);
      return {h.x, h.y, h.z, mesh_factor * to_mesh};
    }
    [[nodiscard]] double value(const Eigen::ArrayX4d& known, const Point& place, double to_mesh) const {
      return mean - (distances_to(known, map(place, to_mesh)) * weights.array()).sum();
    }
  };

 public:
  Patches(std::span<const SidedPoint> points, std::shared_ptr<const StructuralTrend> trend,
          const Anisotropy& global)
      : points_(points.begin(), points.end()),
        origin_(points[0].place),
        places_(places_of_side(points, std::nullopt)),
        sides_{MetricTree(places_of_side(points, false)), MetricTree(places_of_side(points, true))},
        tree_(places_),
        trend_(std::move(trend)),
        to_mesh_(to_mesh(places_)),
        global_(global.shape()),
        centres_(patch_centres(places_, origin_, *trend_)),
        lazy_(centres_.points().size()) {
    std::vector<PatchShare> shares;
    for (std::uint32_t i = 0; i < points_.size(); ++i) {
      of_side_[points_[i].inside ? 1 : 0].push_back(i);
      add_shares(places_[i], i, shares);
    }
    for (const PatchShare& share : shares) lazy_[share.patch].covered.push_back(share.place);
  }

  void evaluate(const Tile& tile, std::vector<double>& values) const {
    const std::vector<Point> places = Metric{}(tile.places, origin_);
    const std::vector<double> distances = to_mesh(places);
    std::vector<PatchShare> shares;
    for (std::uint32_t i = 0; i < places.size(); ++i) add_shares(places[i], i, shares);
    std::ranges::stable_sort(shares, {}, &PatchShare::patch);
    for (std::size_t s = 0; s < shares.size();) {
      const std::uint32_t number = shares[s].patch;
      Lazy& lazy = lazy_[number];
      std::call_once(lazy.once,
                     [&] { lazy.patch = krige(centres_.points()[number], std::move(lazy.covered), {}); });
      const Eigen::ArrayX4d known = mapped(lazy.patch);
      for (; s < shares.size() && shares[s].patch == number; ++s)
        values[tile.targets[shares[s].place]] +=
            shares[s].weight * lazy.patch.value(known, places[shares[s].place], distances[shares[s].place]);
    }
  }

  [[nodiscard]] double without_hole(const SidedPoint& probe) const {
    const KrigedPatch patch = krige(relative(probe.place, origin_), {}, probe.hole);
    return patch.value(mapped(patch), patch.centre, to_mesh({&patch.centre, 1})[0]);
  }

 private:
  struct Lazy {
    std::once_flag once;
    std::vector<std::uint32_t> covered;  ///< the points whose values it has a share in, and so must honour
    KrigedPatch patch;
  };

  /// A patch's weight is 0 as its centre joins the nearest, which keeps the field continuous.
  void add_shares(const Point& place, std::uint32_t number, std::vector<PatchShare>& shares) const {
    auto hits = centres_.nearest(place, blended_patches + 1);
    const double edge = hits.back().squared_distance;
    if (hits.size() > 1) hits.pop_back();
    const auto weight = [&](const PointIndex::Hit& hit) {
      return std::pow(1 - hit.squared_distance / edge, 2) + 1e-18;
    };
    double sum = 0;
    for (const auto& hit : hits) sum += weight(hit);
    for (const auto& hit : hits) shares.push_back({hit.index, number, weight(hit) / sum});
  }

  [[nodiscard]] std::vector<double> to_mesh(std::span<const Point> places) const {
    std::vector<double> distances(places.size());
    for (std::size_t i = 0; i < places.size() && trend_->has_mesh(); ++i)
      distances[i] = trend_->at(places[i] + origin_).to_mesh;
    return distances;
  }

  [[nodiscard]] Eigen::ArrayX4d mapped(const KrigedPatch& patch) const {
    Eigen::ArrayX4d rows(patch.points.size(), 4);
    for (Eigen::Index i = 0; i < rows.rows(); ++i)
      rows.row(i) = patch.map(places_[patch.points[i]], to_mesh_[patch.points[i]]);
    return rows;
  }

  void add_nearest(KrigedPatch& patch, std::optional<int> left_out) const {
    std::size_t wanted = points_in_a_patch;
    const auto take = [&](std::uint32_t i) {
      if (points_[i].hole == left_out) return true;
      patch.points.push_back(i);
      return --wanted > 0;
    };
    tree_.walk(patch.centre, patch.metric, [&](std::uint32_t i, const Point&) { return take(i); });
    for (std::size_t side = 0; side < 2; ++side) {
      wanted = points_on_a_side;
      sides_[side].walk(patch.centre, patch.metric,
                        [&](std::uint32_t i, const Point&) { return take(of_side_[side][i]); });
    }
    std::ranges::sort(patch.points);
    patch.points.erase(std::unique(patch.points.begin(), patch.points.end()), patch.points.end());
  }

  /// Ordinary kriging with a linear variogram, in dual form.
  [[nodiscard]] KrigedPatch krige(const Point& centre, std::vector<std::uint32_t> covered,
                                  std::optional<int> left_out) const {
    const LocalTrend local = trend_->at(centre + origin_);
    KrigedPatch patch{centre, local.stretched(global_),       std::move(covered), {},
                      0,      mesh_bending * local.mesh_share};
    // Lengths across the trend are kept, so that patches agree on the distance to a boundary that follows it.
    const double across = norm(std::ranges::max(patch.metric.rows, {}, squared_norm));
    for (Point& row : patch.metric.rows) row = row * (1 / across);
    add_nearest(patch, left_out);

    const Eigen::ArrayX4d known = mapped(patch);
    const Eigen::Index n = known.rows();
    if (n == 0) return patch;
    Eigen::MatrixXd system(n, n);
    for (Eigen::Index j = 0; j < n; ++j) system.col(j) = distances_to(known, known.row(j));
    const double level = 2 * system.maxCoeff() + 1e-9;
    Eigen::VectorXd distances(n);
    for (Eigen::Index j = 0; j < n; ++j) {
      const bool inside = points_[patch.points[j]].inside;
      double nearest = level;
      for (Eigen::Index i = 0; i < n; ++i) {
        if (points_[patch.points[i]].inside != inside) nearest = std::min(nearest, system(i, j));
      }
      // The root keeps the large distances round a thin body from outweighing the small ones in it.
      distances[j] = inside ? -std::sqrt(nearest) : std::sqrt(nearest);
    }
    system = level - system.array();
    system.diagonal() *= 1 + 1e-11;
    const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factor(system);
    const Eigen::VectorXd of_ones = factor.solve(Eigen::VectorXd::Ones(n));
    patch.mean = of_ones.dot(distances) / of_ones.sum();
    patch.weights = factor.solve(distances) - patch.mean * of_ones;
    return patch;
  }

  std::vector<SidedPoint> points_;
  Point origin_;
  std::vector<Point> places_;        ///< from the origin
  std::array<MetricTree, 2> sides_;  ///< outside, and inside
  std::array<std::vector<std::uint32_t>, 2> of_side_;
  MetricTree tree_;
  std::shared_ptr<const StructuralTrend> trend_;
  std::vector<double> to_mesh_;  ///< from each point
  Anisotropy global_;
  PointIndex centres_;
  mutable std::vector<Lazy> lazy_;
};

TrendField::TrendField(std::span<const SidedPoint> points, std::shared_ptr<const StructuralTrend> trend,
                       const Anisotropy& global)
    : patches_(std::make_shared<const Patches>(points, std::move(trend), global)) {}

std::vector<double> TrendField::at(const Targets& targets, Progress& progress) const {
  std::vector<double> values(targets.size());
  for_each_tile(targets, [&](const Tile& tile) {
    patches_->evaluate(tile, values);
    progress.advance(0);
  });
  return values;
}

std::vector<double> TrendField::without_holes(std::span<const SidedPoint> places, Progress& progress) const {
  std::vector<double> values(places.size());
  parallel_for(places.size(), 64, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) values[i] = patches_->without_hole(places[i]);
    progress.advance(0);
  });
  return values;
}

}  // namespace isolith
