#include "geometry/polygon.h"

#include <algorithm>
#include <cmath>

namespace isolith {
namespace {

/// Twice the area of a triangle in plan, positive if it runs anticlockwise.
double turn_in_plan(const Point& a, const Point& b, const Point& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

}  // namespace

Polygon::Polygon(std::span<const Point> corners) {
  for (const Point& each : corners) {
    const Point corner{each.x, each.y, 0};
    if (corners_.empty() || corners_.back() != corner) corners_.push_back(corner);
  }
  if (corners_.size() > 1 && corners_.back() == corners_.front()) corners_.pop_back();
  box_ = bounding_box(corners_);
  constexpr std::size_t max_bands = 1024;
  bands_.resize(box_.size().y > 0 ? std::min(corners_.size(), max_bands) : 1);
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    const auto [south, north] = std::minmax(corners_[i].y, after(i).y);
    for (std::size_t band = band_of(south); band <= band_of(north); ++band) bands_[band].push_back(i);
  }
}

std::size_t Polygon::band_of(double northing) const {
  if (bands_.size() == 1) return 0;
  const auto count = static_cast<double>(bands_.size());
  return static_cast<std::size_t>(
      std::clamp(count * (northing - box_.low.y) / box_.size().y, 0.0, count - 1));
}

double Polygon::area() const {
  double twice = 0;
  for (std::size_t i = 1; i + 1 < corners_.size(); ++i)
    twice += turn_in_plan(corners_[0], corners_[i], after(i));
  return std::abs(twice) / 2;
}

bool Polygon::holds(const Point& place) const {
  if (!(place.x >= box_.low.x && place.x <= box_.high.x && place.y >= box_.low.y && place.y <= box_.high.y))
    return false;
  bool inside = false;
  for (const std::size_t i : bands_[band_of(place.y)]) {
    const auto [south, north] = std::ranges::minmax(corners_[i], after(i), {}, &Point::y);
    if (south.y <= place.y && place.y < north.y && turn_in_plan(south, north, place) > 0) inside = !inside;
  }
  return inside;
}

bool Polygon::encloses(const Polygon& other) const {
  return std::ranges::all_of(other.corners_, [&](const Point& corner) { return holds(corner); }) &&
         other.area() < area();
}

std::optional<Point> Polygon::self_crossing() const {
  for (const auto& band : bands_) {
    for (std::size_t k = 0; k < band.size(); ++k) {
      const Point &a = corners_[band[k]], &b = after(band[k]);
      for (const std::size_t j : std::span(band).first(k)) {
        const Point &c = corners_[j], &d = after(j);
        const double of_c = turn_in_plan(a, b, c), of_d = turn_in_plan(a, b, d);
        if (of_c * of_d < 0 && turn_in_plan(c, d, a) * turn_in_plan(c, d, b) < 0)
          return c + (d - c) * (of_c / (of_c - of_d));
      }
    }
  }
  return std::nullopt;
}

}  // namespace isolith
