#include "geology/strata/outline.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/orientation.h"

namespace isolith {

Outline::Outline(std::vector<Point> places) {
  for (Point& place : places) place.z = 0;
  std::ranges::sort(places, {}, [](const Point& each) { return std::pair{each.x, each.y}; });
  // Andrew's monotone chain: the lower side, then the upper.
  for (int side = 0; side < 2; ++side, std::ranges::reverse(places)) {
    const std::size_t first = corners_.size();
    for (const Point& place : places) {
      while (corners_.size() >= first + 2 &&
             cross_product(corners_.back() - corners_[corners_.size() - 2], place - corners_.back()).z <= 0)
        corners_.pop_back();
      corners_.push_back(place);
    }
    if (places.size() > 1) corners_.pop_back();
  }
}

double Outline::distance(const Point& place) const {
  double nearest = Box::far;
  const Point* from = &corners_.back();
  for (const Point& to : corners_) {
    const Point edge = to - *from, offset{place.x - from->x, place.y - from->y, 0};
    from = &to;
    if (corners_.size() > 2 && cross_product(edge, offset).z >= 0) continue;
    const double along = std::clamp(dot(offset, edge) / std::max(squared_norm(edge), 1e-300), 0.0, 1.0);
    nearest = std::min(nearest, squared_norm(offset - edge * along));
  }
  return std::isinf(nearest) ? 0 : std::sqrt(nearest);
}

}  // namespace isolith
