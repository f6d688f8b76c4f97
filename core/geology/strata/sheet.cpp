#include "geology/strata/sheet.h"

#include <algorithm>
#include <cmath>

#include "geology/structure/tuning.h"
#include "geometry/point_index.h"

namespace isolith {

WallLifts::WallLifts(std::span<const PlaneDatum> lifts, double radius) {
  if (std::ranges::all_of(lifts, [](const PlaneDatum& each) { return std::abs(each.place.z) < 1e-6; }))
    return;
  std::vector<Point> places(lifts.size());
  std::ranges::transform(lifts, places.begin(), [](const PlaneDatum& each) {
    return Point{each.place.x, each.place.y, 0};
  });
  const Box box = bounding_box(places);
  corner_ = box.low - Point{radius, radius, 0};
  side_ = 2 * static_cast<std::size_t>(std::sqrt(places.size())) + 2;
  cell_ = (std::max(box.size().x, box.size().y) + 2 * radius) / static_cast<double>(side_ - 1);
  cells_.resize(side_ * side_);
  const PointIndex index(places);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto near = index.nearest(places[i], 2);
    const double own = near.size() < 2 ? radius : std::min(radius, std::sqrt(near[1].squared_distance) / 2);
    const auto edge = [&](double side, std::size_t axis) {
      return static_cast<std::size_t>(std::max(0.0, cell_of(places[i] + Point{own, own, 0} * side, axis)));
    };
    for (std::size_t row = edge(-1, 1); row <= edge(1, 1); ++row) {
      for (std::size_t column = edge(-1, 0); column <= edge(1, 0); ++column)
        cells_[row * side_ + column].push_back({lifts[i].place, own * own, lifts[i].hole});
    }
  }
}

void WallLifts::add_to(std::vector<double>& wall, const Plan& plan) const {
  const auto side = static_cast<double>(side_);
  for (std::size_t c = 0; side_ > 0 && c < wall.size(); ++c) {
    const Point& place = plan.columns()[c];
    const double column = cell_of(place, 0), row = cell_of(place, 1);
    if (const bool inside = column >= 0 && column < side && row >= 0 && row < side; !inside) continue;
    for (const auto& [centre, widest, hole] : cells_[static_cast<std::size_t>(row * side + column)]) {
      const double squared = std::pow(place.x - centre.x, 2) + std::pow(place.y - centre.y, 2);
      if (squared < widest && (hole < 0 || hole != plan.left_out()[c]))
        wall[c] += centre.z * std::pow(1 - squared / widest, 2);
    }
  }
}

double Sheet::tapered(double half, double distance) const {
  return std::isfinite(reach) ? std::min(half, thickest / 2 * (1 - distance / reach) / tuning::taper_share)
                              : half;
}

Walls Sheet::walls(Plan& plan) const {
  const std::vector<double>&middles = plan.of(*middle), &thicknesses = plan.of(*thickness);
  const std::vector<Point>& columns = plan.columns();
  Walls walls{middles, middles};
  for (std::size_t c = 0; c < columns.size(); ++c) {
    double half = thicknesses[c] / 2;
    if (std::isfinite(reach)) half = tapered(half, outline.distance(columns[c]));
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
