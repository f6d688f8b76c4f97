#include "geology/features/cover.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "data/interpretation.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// For each of the patches' holes, the points of the nearest other holes.
std::vector<std::vector<std::size_t>> points_round(const std::vector<BasePoint>& points,
                                                   const Drillholes& drilling, const Patches& patches) {
  std::vector<std::vector<std::size_t>> all(patches.holes);
  const auto& holes = patches.probes.holes;
  for (std::size_t hole = 0; hole < all.size(); ++hole) {
    const std::size_t top =
        patches.samples[std::ranges::lower_bound(holes, static_cast<int>(hole)) - holes.begin()];
    const Point place = drilling.samples.points[top];
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i].hole != drilling.hole_of[top]) others.push_back(i);
    }
    const auto last = others.begin() + std::min(others.size(), tuning::base_neighbours);
    std::ranges::partial_sort(others, last, {}, [&](std::size_t i) {
      return std::hypot(points[i].place.x - place.x, points[i].place.y - place.y);
    });
    all[hole].assign(others.begin(), last);
  }
  return all;
}

Box padded_plan(const Samples& samples, double spacing) {
  const Box box = bounding_box(samples.points);
  const Point margin{4 * spacing, 4 * spacing, 0};
  return {box.low - margin, box.high + margin};
}

Targets places_of(const std::vector<BasePoint>& points) {
  std::vector<Point> places(points.size());
  std::ranges::transform(points, places.begin(), &BasePoint::place);
  return Targets(std::move(places));
}

/// The points, less a share of the ground's elevation over each.
std::vector<BasePoint> undraped(std::vector<BasePoint> points, const std::vector<double>& ground,
                                double share) {
  for (std::size_t i = 0; i < points.size(); ++i) points[i].place.z -= share * ground[i];
  return points;
}

/// A draped cover keeps no share of the blend, so what is drawn under the ground must bound its base.
void add_drawn_bounds(const Drillholes& drilling, std::size_t cover, const Ground& topography,
                      std::vector<BasePoint>& points) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < drilling.drawn.size(); ++i) {
    if (drilling.drawn[i]) rows.push_back(i);
  }
  if (rows.empty()) return;
  Samples drawn = drilling.samples.subset(rows);
  drawn.holes.clear();
  for (const std::size_t i : rows) drawn.holes.push_back(drilling.hole_of[i]);
  // A steep line was taken for a hole, but may start in the air.
  std::erase_if(points, [&](const BasePoint& point) {
    return !is_on_base(point) && std::ranges::count(drawn.holes, point.hole) > 0;
  });
  const std::vector<double> ground = topography(Targets(drawn.points));
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    if (drawn.points[i].z > ground[i]) continue;
    const bool inside = drawn.categories[i] == static_cast<int>(cover);
    points.push_back(
        {drawn.points[i], drawn.holes[i], inside ? BasePoint::Side::over : BasePoint::Side::under});
  }
}

std::vector<double> elevations_over(const Ground& ground, const Targets& targets) {
  return ground ? ground(targets) : std::vector<double>(targets.size());
}

}  // namespace

LeftOutBase::LeftOutBase(const Drillholes& drilling, const Patches& patches, std::size_t cover,
                         const Ground& ground)
    : drilling_(drilling),
      patches_(patches),
      points_(base_points(drilling, cover)),
      neighbours_(points_round(points_, drilling, patches)),
      over_points_(elevations_over(ground, places_of(points_))),
      over_probes_(elevations_over(ground, Targets(drilling.samples.subset(patches.samples).points))) {}

CoverBase::Elevations LeftOutBase::heights(double drape, double roughness, double spacing) const {
  const std::vector<BasePoint> points = undraped(points_, over_points_, drape);
  const auto& holes = patches_.probes.holes;
  CoverBase::Elevations all{std::vector(holes.size(), no_data), std::vector(holes.size(), no_data)};
  parallel_for(patches_.holes, 4, [&](std::size_t begin, std::size_t end) {
    for (std::size_t hole = begin; hole < end; ++hole) {
      const auto first = std::ranges::lower_bound(holes, static_cast<int>(hole)) - holes.begin();
      std::vector<Point> places;
      for (std::size_t p = first; p < holes.size() && holes[p] == holes[first]; ++p)
        places.push_back(drilling_.samples.points[patches_.samples[p]]);
      std::vector<BasePoint> others;
      for (const std::size_t i : neighbours_[hole]) others.push_back(points[i]);
      if (std::ranges::none_of(others, is_on_base)) continue;
      const auto found = CoverBase(others, roughness, spacing).at(places);
      for (std::size_t j = 0; j < places.size(); ++j)
        all.kriged[first + j] = found.kriged[j] - (places[j].z - drape * over_probes_[first + j]);
      std::ranges::copy(found.gaps, all.gaps.begin() + first);
    }
  });
  return all;
}

double mixed_cover_field(const BaseSurface& base, double blend, double height) {
  if (std::isnan(height)) return blend;
  // A blend knows nothing of the topography, so it adds nothing to a draped base.
  return std::lerp(blend, base.weight.value_or(1) * height, base.drape > 0.0 ? 1 : tuning::base_share);
}

Cover::Cover(const FeatureData& data, Bodies body, const BaseSurface& base, Ground ground)
    : drilling_(data.drilling),
      category_(data.level.categories.front()),
      body_(std::move(body)),
      base_(base),
      drape_(base.drape.value_or(0)),
      spacing_(base.spacing.value_or(1)),
      ground_(drape_ > 0 ? std::move(ground) : Ground{}),
      plan_(padded_plan(drilling_->samples, spacing_)),
      index_(drilling_->samples.points) {
  std::vector<BasePoint> points = base_points(*drilling_, category_);
  if (ground_) add_drawn_bounds(*drilling_, category_, ground_, points);
  const std::vector<double> over_points = elevations_over(ground_, places_of(points));
  undraped_ =
      CoverBase(undraped(std::move(points), over_points, drape_), base.roughness.value_or(1), spacing_)
          .raster(plan_, base.lift.value_or(0));
}

FieldTable Cover::at(const Targets& restored, Progress& progress) const {
  FieldTable fields = open_at(restored, progress);
  body_.close(restored, fields);
  return fields;
}

FieldTable Cover::open_at(const Targets& restored, Progress& progress) const {
  FieldTable fields = body_.open_at(restored, progress);
  const double handover = tuning::handover_share * spacing_;
  const std::vector<double> ground = elevations_over(ground_, restored);
  parallel_for(restored.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Point place = restored[i];
      const double base = raster_elevation(undraped_, {std::clamp(place.x, plan_.low.x, plan_.high.x),
                                                       std::clamp(place.y, plan_.low.y, plan_.high.y), 0});
      double near = 1;  // the squared distance to a sample, in handovers
      for (const auto sample : index_.within(place, handover))
        near = std::min(near, squared_norm(index_.points()[sample] - place) / (handover * handover));
      double& field = fields(i, 0);
      field = std::lerp(field, mixed_cover_field(base_, field, base - (place.z - drape_ * ground[i])),
                        near * (2 - near));
    }
  });
  return fields;
}

FieldTable Cover::without(const HoleSet& holes, Progress& progress) const {
  FieldTable fields = body_.without(holes, progress);
  const auto heights = LeftOutBase(*drilling_, holes.patches(), category_, ground_)
                           .heights(drape_, base_.roughness.value_or(1), spacing_);
  for (std::size_t p = 0; p < fields.rows(); ++p)
    fields(p, 0) = mixed_cover_field(base_, fields(p, 0), heights.lifted(p, base_.lift.value_or(0)));
  return fields;
}

}  // namespace isolith
