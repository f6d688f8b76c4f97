#include "interpolation/surfaces/topography.h"

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

#include "base/error.h"
#include "geometry/point_index.h"
#include "geometry/polygon.h"
#include "interpolation/kriging/krige.h"
#include "interpolation/surfaces/triangle_columns.h"

namespace isolith {
namespace {

bool is_loose(const Surface& surface) { return !surface.raster && surface.triangles.empty(); }

Estimates kriged_elevations(const Surface& surface, const std::vector<Point>& places, Progress& progress) {
  // Holes fan out from one pad, so collars repeat; the highest stands for them.
  std::map<std::pair<double, double>, double> highest;
  for (const auto& p : surface.points) {
    double& height =
        highest.try_emplace({std::round(p.x * 1e3) / 1e3, std::round(p.y * 1e3) / 1e3}, p.z).first->second;
    height = std::max(height, p.z);
  }
  Samples samples;
  for (const auto& [at, height] : highest) {
    samples.points.push_back({at.first, at.second, 0});
    samples.values.push_back(height);
  }
  const InterpolationOptions how{
      .interpolator = samples.size() <= 3000 ? Interpolator::global : Interpolator::local,
      .variogram = Variogram::parse("lin")};
  return krige(samples, FieldTable(samples.values), Targets(places),
               {.interpolation = how, .no_variance = true}, progress);
}

/// No-data beyond triangles or a raster.
std::vector<double> covered_elevations(const Surface& surface, const std::vector<Point>& plan,
                                       Progress& progress) {
  if (is_loose(surface)) return kriged_elevations(surface, plan, progress).values.column(0);
  std::vector<double> elevations(plan.size(), no_data);
  for (std::size_t i = 0; surface.raster && i < plan.size(); ++i)
    elevations[i] = raster_elevation(surface, plan[i]);
  if (!surface.raster) return TriangleColumns(surface).elevations(plan);
  return elevations;
}

/// Gives each place without an elevation that of the nearest of a surface's points.
class LevelBeyond {
 public:
  explicit LevelBeyond(const Surface& surface) : known_(surface.known_points()), index_(in_plan(known_)) {}

  void fill(const std::vector<Point>& plan, std::vector<double>& elevations) const {
    for (std::size_t i = 0; i < plan.size(); ++i) {
      if (std::isnan(elevations[i])) elevations[i] = known_[index_.nearest(plan[i]).index].z;
    }
  }

 private:
  std::vector<Point> known_;
  PointIndex index_;
};

/// Keeps what is costly to make of a surface: its kriging or its triangles' index, and its points' index once
/// a place lies beyond it.
class PreparedSurface {
 public:
  explicit PreparedSurface(Surface surface) {
    Progress unseen;
    if (is_loose(surface)) {
      kriged_ = kriged_elevations(surface, in_plan(std::span(surface.points).first(1)), unseen).at;
    } else {
      surface_ = std::move(surface);
      if (!surface_.raster) triangles_.emplace(surface_);
    }
  }

  [[nodiscard]] std::vector<double> over(const std::vector<Point>& plan) {
    Progress unseen;
    if (kriged_) return kriged_(Targets(plan), unseen).column(0);
    std::vector<double> elevations =
        triangles_ ? triangles_->elevations(plan) : covered_elevations(surface_, plan, unseen);
    if (std::ranges::none_of(elevations, [](double z) { return std::isnan(z); })) return elevations;
    std::call_once(indexed_, [&] { beyond_.emplace(surface_); });
    beyond_->fill(plan, elevations);
    return elevations;
  }

 private:
  FieldFunction kriged_;
  Surface surface_;
  std::optional<TriangleColumns> triangles_;
  std::once_flag indexed_;
  std::optional<LevelBeyond> beyond_;
};

/// A grid's columns of blocks share their elevation.
std::vector<Point> column_places(const Targets& targets) {
  const auto& grid = targets.grid();
  std::vector<Point> columns(grid ? grid->counts[0] * grid->counts[1] : targets.size());
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = grid ? grid->centre(i) : targets[i];
  return columns;
}

std::vector<bool> above_columns(const Targets& targets, const std::vector<double>& elevations,
                                std::size_t first = 0) {
  std::vector<bool> above(targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i)
    above[i] = targets[i].z > elevations[(first + targets.cell(i)) % elevations.size()] + 1e-6;
  return above;
}

/// In plan, by Andrew's monotone chain.
std::vector<Point> convex_outline(std::vector<Point> points) {
  std::ranges::sort(points, {}, [](const Point& p) { return std::pair(p.x, p.y); });
  std::vector<Point> corners;
  for (int side = 0; side < 2; ++side, std::ranges::reverse(points)) {
    const std::size_t first = corners.size();
    for (const Point& next : points) {
      while (corners.size() >= first + 2) {
        const Point a = corners.back() - corners[corners.size() - 2], b = next - corners.back();
        if (a.x * b.y > a.y * b.x) break;
        corners.pop_back();
      }
      corners.push_back(next);
    }
  }
  return corners;
}

}  // namespace

std::vector<double> surface_elevations(const Surface& surface, std::span<const Point> places,
                                       Progress& progress) {
  const auto plan = in_plan(places);
  std::vector<double> elevations = covered_elevations(surface, plan, progress);
  const std::size_t beyond = std::ranges::count_if(elevations, [](double z) { return std::isnan(z); });
  if (beyond == 0) return elevations;
  if (beyond == plan.size())
    throw ParameterError("topography", "it lies over none of the blocks or points; check its coordinates.");
  progress.warn(
      fmt::format("The topography does not cover {:.3g}% of the model's plan. There it is continued level "
                  "from its nearest point.",
                  100.0 * beyond / plan.size()));
  LevelBeyond(surface).fill(plan, elevations);
  return elevations;
}

Ground ground_from(Surface surface) {
  return [prepared = std::make_shared<PreparedSurface>(std::move(surface))](const Targets& targets) {
    const std::vector<double> columns = prepared->over(in_plan(column_places(targets)));
    std::vector<double> elevations(targets.size());
    for (std::size_t i = 0; i < targets.size(); ++i)
      elevations[i] = columns[targets.cell(i) % columns.size()];
    return elevations;
  };
}

std::vector<double> column_elevations(const Grid& grid, const Surface& topography, Progress& progress) {
  return surface_elevations(topography, column_places(grid), progress);
}

std::vector<bool> under_columns(const Targets& part, const std::vector<double>& elevations,
                                std::size_t first) {
  auto ground = above_columns(part, elevations, first);
  ground.flip();
  return ground;
}

std::vector<bool> under_ground(const Targets& targets, const Surface& topography, Progress& progress) {
  auto ground = under_columns(targets, surface_elevations(topography, column_places(targets), progress), 0);
  if (std::find(ground.begin(), ground.end(), true) == ground.end())
    throw ParameterError("topography", "every block or point lies above it; check its elevations.");
  return ground;
}

std::vector<bool> above_surface(const Targets& targets, const Surface& surface, Progress& progress) {
  const std::vector<Point> plan = in_plan(column_places(targets));
  std::vector<double> elevations = covered_elevations(surface, plan, progress);
  if (is_loose(surface)) {
    // Loose points would be interpolated outward without end.
    const Polygon outline(convex_outline(surface.points));
    for (std::size_t i = 0; i < plan.size(); ++i) {
      if (!outline.holds(plan[i])) elevations[i] = no_data;
    }
  }
  return above_columns(targets, elevations);
}

Targets some_targets(const Targets& targets, const std::vector<bool>& wanted) {
  std::vector<bool> mask(targets.grid() ? targets.grid()->size() : 0);
  std::vector<Point> places;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (!wanted[i]) continue;
    if (targets.grid()) {
      mask[targets.cell(i)] = true;
    } else {
      places.push_back(targets[i]);
    }
  }
  return targets.grid() ? Targets(*targets.grid(), mask) : Targets(std::move(places));
}

}  // namespace isolith
