#include "geology/strata/sheet.h"

#include <algorithm>
#include <cmath>

#include "geology/structure/tuning.h"

namespace isolith {

WallLifts::WallLifts(std::span<const PlaneDatum> lifts, double radius) {
  if (std::ranges::all_of(lifts, [](const PlaneDatum& each) { return std::abs(each.place.z) < 1e-6; }))
    return;
  lifts_.assign(lifts.begin(), lifts.end());
  std::vector<Point> places;
  for (const PlaneDatum& each : lifts) places.push_back({each.place.x, each.place.y, 0});
  index_ = std::make_shared<const PointIndex>(places);
  for (const Point& place : places) {
    const auto near = index_->nearest(place, 2);
    radii_.push_back(near.size() < 2 ? radius : std::min(radius, std::sqrt(near[1].squared_distance) / 2));
  }
}

void WallLifts::add_to(std::vector<double>& wall, const Plan& plan) const {
  for (std::size_t c = 0; index_ && c < wall.size(); ++c) {
    const auto [i, squared] = index_->nearest(plan.columns()[c]);
    const double widest = radii_[i] * radii_[i];
    if (squared < widest && (plan.left_out()[c] < 0 || plan.left_out()[c] != lifts_[i].hole))
      wall[c] += lifts_[i].place.z * std::pow(1 - squared / widest, 2);
  }
}

Walls Sheet::walls(Plan& plan) const {
  const std::vector<double>&middles = plan.of(*middle), &thicknesses = plan.of(*thickness);
  const std::vector<Point>& columns = plan.columns();
  Walls walls{middles, middles};
  for (std::size_t c = 0; c < columns.size(); ++c) {
    double half = thicknesses[c] / 2;
    if (std::isfinite(reach))
      half = std::min(half, thickest / 2 * (1 - outline.distance(columns[c]) / reach) / tuning::taper_share);
    walls.top[c] += half;
    walls.base[c] -= half;
  }
  for (const Ending& ending : endings) {
    std::vector<double> over(columns.size());
    if (ending.frame == frame) {
      std::ranges::transform(middles, plan.of(*ending.middle), over.begin(), std::minus{});
    } else {
      std::vector<Point> places(columns.size());
      for (std::size_t c = 0; c < columns.size(); ++c)
        places[c] = frame.world({columns[c].x, columns[c].y, middles[c]});
      Plan other(ending.frame, places, plan.left_out());
      for (std::size_t c = 0; c < columns.size(); ++c) over[c] = other.height_over(*ending.middle, c);
    }
    const bool base_faces_it = ending.side * dot(frame.pole(), ending.frame.pole()) > 0;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const double room = ending.side * over[c];
      if (base_faces_it) {
        walls.base[c] = std::max(walls.base[c], middles[c] - room);
      } else {
        walls.top[c] = std::min(walls.top[c], middles[c] + room);
      }
    }
  }
  lifts[0].add_to(walls.top, plan);
  lifts[1].add_to(walls.base, plan);
  return walls;
}

}  // namespace isolith
