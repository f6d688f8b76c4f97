#include "geology/features/cover_base.h"

#include "geology/structure/tuning.h"
#include "geometry/point_index.h"
#include "interpolation/kriging/global_kriging.h"

namespace isolith {
namespace {

Point plan_of(const Point& place) { return {place.x, place.y, 0}; }

/// How many of a hole's first samples are of one category.
std::size_t leading_run(const std::vector<SampleDepth>& hole, const Samples& samples, std::size_t category) {
  return std::ranges::find_if(hole,
                              [&](const SampleDepth& each) {
                                return samples.categories[each.sample] != static_cast<int>(category);
                              }) -
         hole.begin();
}

bool runs_down(const std::vector<SampleDepth>& hole, const Samples& samples) {
  const Point way = samples.points[hole.back().sample] - samples.points[hole.front().sample];
  return way.z < -0.2 * norm(way);
}

}  // namespace

std::optional<std::size_t> likely_cover(const Drillholes& drilling) {
  const Samples& samples = drilling.samples;
  std::vector<std::size_t> contacts(samples.category_names.size());
  std::vector<double> on_top(contacts.size()), in_all(contacts.size());
  for (const Drillhole& drilled : drilling.holes) {
    const std::vector<SampleDepth>& hole = drilled.samples;
    const std::size_t first = samples.categories[hole.front().sample];
    const std::size_t run = runs_down(hole, samples) ? leading_run(hole, samples, first) : 0;
    if (run > 0 && run < hole.size()) ++contacts[first];
    for (const SampleDepth& each : hole)
      in_all[samples.categories[each.sample]] += samples.length(each.sample);
    for (std::size_t j = 0; j < run; ++j) on_top[first] += samples.length(hole[j].sample);
  }
  const std::size_t k = std::ranges::max_element(contacts) - contacts.begin();
  if (contacts[k] < tuning::min_base_contacts || on_top[k] < tuning::cover_on_top * in_all[k])
    return std::nullopt;
  return k;
}

std::vector<BasePoint> base_points(const Drillholes& drilling, std::size_t cover) {
  const Samples& samples = drilling.samples;
  std::vector<BasePoint> points;
  for (const Drillhole& drilled : drilling.holes) {
    const std::vector<SampleDepth>& hole = drilled.samples;
    if (!runs_down(hole, samples)) continue;
    const auto at = [&](std::size_t j) { return samples.points[hole[j].sample]; };
    const int name = drilled.number;
    const std::size_t run = leading_run(hole, samples, cover);
    if (run == 0) {
      points.push_back({at(0) + (at(0) - at(1)) * 0.5, name, BasePoint::Side::under});
    } else if (run == hole.size()) {
      points.push_back({at(run - 1) + (at(run - 1) - at(run - 2)) * 0.5, name, BasePoint::Side::over});
    } else {
      points.push_back({(at(run - 1) + at(run)) * 0.5, name});
    }
  }
  return points;
}

double base_spacing(std::span<const BasePoint> points) {
  std::vector<Point> plan;
  for (const BasePoint& point : points) plan.push_back(plan_of(point.place - points.front().place));
  if (plan.size() < 2) return 0;
  const PointIndex index(plan);
  std::vector<double> gaps;
  gaps.reserve(plan.size());
  // The third neighbour lies past a twin and the other holes of one pad.
  for (const Point& place : plan) gaps.push_back(std::sqrt(index.nearest(place, 4).back().squared_distance));
  std::ranges::sort(gaps);
  return std::max(gaps[gaps.size() / 2], norm(bounding_box(plan).size()) / static_cast<double>(plan.size()));
}

CoverBase::CoverBase(std::span<const BasePoint> points, double roughness, double spacing)
    : spacing_(spacing) {
  model_.structures = {{Shape::linear, roughness, Anisotropy::sphere(8 * spacing)}};
  if (roughness < 1)
    model_.structures.push_back({Shape::matern, 1 - roughness, Anisotropy::sphere(40 * spacing)});
  std::vector<Point> bounds;
  for (const BasePoint& point : points) {
    if (point.side == BasePoint::Side::on) {
      add(point.place);
    } else {
      bounds.push_back(point.place);
    }
  }
  solve();
  if (bounds.empty()) return;
  const std::size_t on_base = plan_.size();
  const std::vector<double> free = at(bounds).kriged;
  auto elevation = free.begin();
  for (const BasePoint& point : points) {
    if (point.side == BasePoint::Side::on) continue;
    if ((*elevation++ < point.place.z) == (point.side == BasePoint::Side::under)) add(point.place);
  }
  if (plan_.size() > on_base) solve();
}

void CoverBase::solve() {
  Progress unseen;
  system_ = std::make_shared<const GlobalKriging>(
      plan_, FieldTable(elevations_),
      KrigingProblem{.model = model_, .with_variance = false, .tolerance = 1e-4}, unseen);
}

void CoverBase::add(const Point& place) {
  // A surface has one elevation at a place, so of twins the first stands for both.
  const auto is_twin = [&](const Point& other) { return norm(other - plan_of(place)) < 0.01 * spacing_; };
  if (std::ranges::any_of(plan_, is_twin)) return;
  plan_.push_back(plan_of(place));
  elevations_.push_back(place.z);
}

CoverBase::Elevations CoverBase::at(std::span<const Point> places) const {
  return over(Targets(in_plan(places)));
}

CoverBase::Elevations CoverBase::over(const Targets& plan) const {
  Progress unseen;
  Elevations found{system_->at(plan, unseen).values.column(0), std::vector<double>(plan.size())};
  const PointIndex index(plan_);
  for (std::size_t i = 0; i < plan.size(); ++i)
    found.gaps[i] =
        2 * spacing_ * std::tanh(std::sqrt(index.nearest(plan[i]).squared_distance) / (2 * spacing_));
  return found;
}

Surface CoverBase::raster(const Box& box, double lift) const {
  const double cell = std::max({spacing_ / 16, box.size().x / 600, box.size().y / 600});
  const auto count = [&](double side) { return static_cast<std::size_t>(side / cell) + 2; };
  const Grid grid{{count(box.size().x), count(box.size().y), 1}, plan_of(box.low), {cell, cell, 1}};
  const Elevations found = over(Targets(grid));
  Surface surface{.raster = grid};
  for (std::size_t i = 0; i < grid.size(); ++i)
    surface.points.push_back(grid.centre(i) + Point{0, 0, found.lifted(i, lift)});
  return surface;
}

}  // namespace isolith
