#include "geometry/trends/structural_trend.h"

#include "geometry/spread.h"

namespace isolith {
namespace {

using Tensor = LocalTrend::Tensor;

/// So many of a source's nearest directions are averaged.
constexpr std::size_t averaged_directions = 12;
/// Their weights fall with the squared distance beyond this share of the farthest one's, so that a
/// measurement prevails at its own place and makes no spike there.
constexpr double level_share = 0.1;

void add_outer(Tensor& sum, const Point& a, double weight) {
  for (std::size_t j = 0; j < 9; ++j) sum[j] += weight * a[j % 3] * a[j / 3];
}

void add_scaled(Tensor& sum, const Tensor& term, double weight) {
  for (std::size_t j = 0; j < 9; ++j) sum[j] += weight * term[j];
}

double trace_of(const Tensor& tensor) { return tensor[0] + tensor[4] + tensor[8]; }

double fading(double squared_distance, double range) {
  const double left = std::max(0.0, 1 - squared_distance / (range * range));
  return left * left;
}

/// The means over a source's nearest directions.
struct NearDirections {
  Tensor outer{};
  double to_planes = 0;
};

/// A direction's weight is 0 as it joins the nearest, which keeps the means continuous.
NearDirections mean_near(const Point& place, std::span<const PointIndex::Hit> hits,
                         std::span<const Point> places, std::span<const Point> directions) {
  const double edge = hits.back().squared_distance * (hits.size() > averaged_directions ? 1 : 4) + 1e-12;
  NearDirections sum, mean;
  for (const auto& hit : hits) {
    const double share = hit.squared_distance / edge;
    const double weight = (1 - share) * (1 - share) / (share + level_share * level_share) + 1e-18;
    add_outer(sum.outer, directions[hit.index], weight);
    sum.to_planes += weight * std::abs(dot(directions[hit.index], place - places[hit.index]));
  }
  add_scaled(mean.outer, sum.outer, 1 / trace_of(sum.outer));
  mean.to_planes = sum.to_planes / trace_of(sum.outer);
  return mean;
}

/// A turn about an axis through the origin.
struct Turn {
  Point axis{0, 0, 1};
  double angle = 0;

  /// A share of the shortest turn from a unit vector to either end of another.
  static Turn between(const Point& from, const Point& to, double share) {
    const Point normal = cross_product(from, to) * (dot(from, to) < 0 ? -1 : 1);
    if (norm(normal) < 1e-12) return {};
    return {unit_vector(normal), share * std::atan2(norm(normal), std::abs(dot(from, to)))};
  }

  Point operator()(const Point& a) const {
    return a * std::cos(angle) + cross_product(axis, a) * std::sin(angle) +
           axis * (dot(axis, a) * (1 - std::cos(angle)));
  }
};

}  // namespace

Metric LocalTrend::stretched(const Anisotropy& global) const {
  if (influence == 0) return global.metric();
  Tensor logarithm{};
  add_scaled(logarithm, stretch, influence);
  const auto axes = global.axes();
  for (std::size_t axis = 0; axis < 3; ++axis)
    add_outer(logarithm, axes[axis], (influence - 1) * std::log(global.ranges[axis]));
  const PrincipalAxes principal = principal_axes(logarithm);
  const double longest = std::ranges::max(global.ranges);
  Metric metric;
  for (std::size_t axis = 0; axis < 3; ++axis)
    metric.rows[axis] =
        principal.axes[axis] * (std::exp(principal.values[axis] - principal.values[0]) / longest);
  return metric;
}

Metric LocalTrend::metric_of(const Anisotropy& ellipsoid, const Anisotropy& main) const {
  if (has_strength || main.is_isotropic()) return stretched(ellipsoid);
  const auto axes = main.axes();
  const auto [shortest, longest] = std::minmax_element(main.ranges.rbegin(), main.ranges.rend());
  const Point across = axes[main.ranges.rend() - shortest - 1],
              along = axes[main.ranges.rend() - longest - 1];
  Turn tilt, swing;
  if (trace_of(poles) > 0) tilt = Turn::between(across, principal_axes(poles).axes[2], influence);
  if (trace_of(lines) > 0) {
    Point line = principal_axes(lines).axes[2];
    if (trace_of(poles) > 0) line = line - tilt(across) * dot(tilt(across), line);
    if (norm(line) > 1e-9) swing = Turn::between(tilt(along), unit_vector(line), influence);
  }
  Metric metric = ellipsoid.metric();
  for (Point& row : metric.rows) row = swing(tilt(row));
  return metric;
}

StructuralTrend::StructuralTrend(std::span<const TrendSource> sources) {
  for (const TrendSource& source : sources) {
    if (source.directions.empty()) continue;
    if (sources_.empty()) origin_ = source.directions.front().place;
    std::vector<Point> places, directions;
    for (const Orientation& each : source.directions) {
      places.push_back(relative(each.place, origin_));
      directions.push_back(unit_vector(each.pole));
    }
    sources_.push_back({PointIndex(std::move(places)), std::move(directions), source.kind,
                        source.strength.value_or(usual_trend_strength), source.range.value_or(Box::far)});
    strength_ = std::max(strength_, sources_.back().strength);
    has_strength_ |= source.strength.has_value();
  }
}

double StructuralTrend::influence(const Point& place) const {
  double left = 1;
  for (const Source& source : sources_) {
    if (std::isinf(source.range)) return 1;
    left *= 1 - fading(source.places.nearest(relative(place, origin_)).squared_distance, source.range);
  }
  return 1 - left;
}

bool StructuralTrend::has_mesh() const {
  return std::ranges::count(sources_, TrendKind::mesh, &Source::kind) > 0;
}

LocalTrend StructuralTrend::at(const Point& place) const {
  LocalTrend trend{.has_strength = has_strength_};
  Tensor stretch{};
  double left = 1, weights = 0, mesh_weights = 0;
  for (const Source& source : sources_) {
    const auto hits = source.places.nearest(relative(place, origin_), averaged_directions + 1);
    const double fade = fading(hits.front().squared_distance, source.range);
    if (fade == 0 && source.kind != TrendKind::mesh) continue;
    const auto [mean, to_planes] =
        mean_near(relative(place, origin_), hits, source.places.points(), source.directions);
    const bool linear = source.kind == TrendKind::lineations;
    // The nearer source prevails.
    const double nearness = 1 / (hits.front().squared_distance +
                                 level_share * level_share * hits.back().squared_distance + 1e-12);
    const double weight = fade * nearness;
    add_scaled(linear ? trend.lines : trend.poles, mean, weight);
    add_scaled(stretch, mean, weight * std::log(source.strength) * (linear ? -1 : 1));
    weights += weight;
    left *= 1 - fade;
    if (source.kind != TrendKind::mesh) continue;
    trend.mesh_share += weight * (1 - 1 / source.strength);
    trend.to_mesh += nearness * nearness * to_planes;
    mesh_weights += nearness * nearness;
  }
  if (weights > 0) add_scaled(trend.stretch, stretch, 1 / weights);
  trend.influence = 1 - left;
  if (mesh_weights > 0) {
    trend.to_mesh /= mesh_weights;
    trend.mesh_share *= weights > 0 ? trend.influence / weights : 0;
  }
  return trend;
}

}  // namespace isolith
