#include "geology/trends/surface_points.h"

#include <map>

#include "base/error.h"
#include "base/text.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"
#include "interpolation/trends/surface_normals.h"

namespace isolith {
namespace {

/// A point's samples lie this share of the way to the nearest other point, so that no two pairs cross.
constexpr double offset_share = 0.15;
/// Points closer than this share of the extent of all are one.
constexpr double repeat_share = 1e-6;

constexpr std::string_view pair_name = "(surface point ";

/// Of points at one place the first is kept, with the first normal that any of them has.
std::vector<SurfacePoint> without_repeats(std::span<const SurfacePoint> points, Progress& progress) {
  std::vector<Point> places(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) places[i] = relative(points[i].place, points[0].place);
  const double near = std::max(1e-5, repeat_share * norm(bounding_box(places).size()));
  const PointIndex index(places);
  std::vector<SurfacePoint> kept;
  for (std::size_t i = 0; i < points.size(); ++i) {
    std::vector<std::uint32_t> same = index.within(places[i], near);
    std::ranges::sort(same);
    if (same.front() != i) continue;
    SurfacePoint& point = kept.emplace_back(points[i]);
    if (point.inside.empty()) point.inside = "Body";
    for (const std::uint32_t other : same) {
      if (point.normal == Point{} && points[other].inside == points[i].inside)
        point.normal = points[other].normal;
    }
  }
  if (kept.size() < points.size())
    progress.note(
        fmt::format("{} surface points repeat others, and are left out.", points.size() - kept.size()));
  return kept;
}

void add_normals(const std::string& rock, std::span<SurfacePoint* const> body, Progress& progress) {
  std::vector<Point> places, normals;
  for (const SurfacePoint* point : body) {
    places.push_back(point->place);
    normals.push_back(point->normal);
  }
  const auto missing = std::ranges::count(normals, Point{});
  if (missing == 0) return;
  if (missing == std::ssize(body)) {
    if (const Spread spread = spread_of(places); spread.deviations[1] <= 1e-6 * spread.deviations[0]) {
      throw ParameterError(
          "surface-points",
          fmt::format("the points of \"{}\" lie on one line and have no normal. Add points off "
                      "that line, or a normal in the columns nx, ny and nz.",
                      rock));
    }
    progress.warn(
        fmt::format("No surface point of \"{}\" has a normal, so the body is taken to be what the points "
                    "enclose. If they "
                    "enclose nothing, give an outward normal in the columns nx, ny and nz.",
                    rock));
  }
  normals = surface_normals(places, std::move(normals), progress);
  for (std::size_t i = 0; i < body.size(); ++i) body[i]->normal = normals[i];
}

void add_hosts(const std::string& rock, std::span<SurfacePoint* const> body, const Samples& logged) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < logged.size(); ++i) {
    if (logged.category_names[logged.categories[i]] != rock) rows.push_back(i);
  }
  const Samples others = logged.subset(rows);
  const PointIndex index(others.points);
  for (SurfacePoint* point : body) {
    if (point->outside.empty())
      point->outside =
          rows.empty() ? "Host" : others.category_names[others.categories[index.nearest(point->place).index]];
    if (point->outside == rock)
      throw ParameterError(
          "surface-points",
          fmt::format("\"{}\" is on both sides of a point; name the rock outside it.", rock));
  }
}

/// Gives every sample a named hole and a length, which the pairs must have.
Samples ready_for_pairs(const Drillholes& drilling) {
  Samples samples = drilling.samples;
  samples.values.clear();
  samples.columns.clear();
  if (samples.lengths.empty()) samples.lengths.assign(samples.size(), 1);
  samples.holes = drilling.hole_of;
  for (const Drillhole& hole : drilling.holes) {
    if (hole.number < std::ssize(samples.hole_names)) continue;
    samples.hole_names.resize(hole.number + 1);
    samples.hole_names.back() = hole.label();
  }
  return samples;
}

int rock_among(std::vector<std::string>& names, const std::string& name, bool any_logged,
               Progress& progress) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  if (any_logged) {
    progress.warn(
        fmt::format("\"{}\" has surface points but is not logged{}, and becomes a category of its own.", name,
                    closest_name_hint(name, names)));
  }
  names.push_back(name);
  return static_cast<int>(names.size() - 1);
}

}  // namespace

bool has_surface_points(const Drillholes& drilling, std::size_t rock) {
  const auto is_own = [&](const SampleDepth& each) {
    return drilling.samples.categories[each.sample] == static_cast<int>(rock);
  };
  return std::ranges::any_of(drilling.holes, [&](const Drillhole& hole) {
    return hole.name.starts_with(pair_name) && std::ranges::any_of(hole.samples, is_own);
  });
}

Drillholes with_surface_points(Drillholes drilling, std::span<const SurfacePoint> given, Progress& progress) {
  if (given.empty()) return drilling;
  std::vector<SurfacePoint> points = without_repeats(given, progress);
  if (points.size() < 3) throw ParameterError("surface-points", "a surface needs at least three points.");
  std::map<std::string, std::vector<SurfacePoint*>> bodies;
  std::vector<Point> places = drilling.samples.points;
  for (SurfacePoint& point : points) {
    bodies[point.inside].push_back(&point);
    places.push_back(point.place);
  }
  progress.note(fmt::format("{} of the {} surface points have no normal, and take one from their neighbours.",
                            std::ranges::count(points, Point{}, &SurfacePoint::normal), points.size()));
  for (const auto& [rock, body] : bodies) {
    add_normals(rock, body, progress);
    add_hosts(rock, body, drilling.samples);
  }

  const std::size_t logged = drilling.samples.size();
  const PointIndex index(Metric{}(places, places[0]));
  Samples samples = ready_for_pairs(drilling);
  for (std::size_t p = 0; p < points.size(); ++p) {
    const double gap = std::sqrt(index.nearest(index.points()[logged + p], 2).back().squared_distance);
    const double offset = std::max(offset_share * gap, 1e-5);
    for (const int side : {1, -1}) {
      samples.points.push_back(points[p].place + points[p].normal * (side * offset));
      samples.categories.push_back(rock_among(
          samples.category_names, side > 0 ? points[p].outside : points[p].inside, logged > 0, progress));
      samples.holes.push_back(static_cast<int>(samples.hole_names.size()));
      // Beside logs it has next to no length, so that they win a block that holds both.
      samples.lengths.push_back(logged > 0 ? 1e-6 : 2 * offset);
      if (!samples.depths.empty()) samples.depths.push_back((2 - side) * offset);
      if (!samples.lines.empty()) samples.lines.push_back(0);
    }
    samples.hole_names.push_back(fmt::format("{}{})", pair_name, p + 1));
  }
  Drillholes all(std::move(samples), std::move(drilling.holes));
  all.lines = std::move(drilling.lines);
  all.drawn = std::move(drilling.drawn);
  all.drawn.resize(all.samples.size(), true);
  return all;
}

}  // namespace isolith
