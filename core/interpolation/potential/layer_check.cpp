#include "interpolation/potential/layer_check.h"

#include <algorithm>

namespace isolith {

LayerCheck::LayerCheck(const Samples& contacts, const Point& pole) : contacts_(contacts.size()), pole_(pole) {
  const double min_cosine = std::cos(radians(75));
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    std::optional<std::size_t> over;
    double nearest = Box::far;
    for (std::size_t j = 0; j < contacts.size(); ++j) {
      const Point step = relative(contacts.points[j], contacts.points[i]);
      const double length = norm(step);
      if (length >= nearest || dot(step, pole) <= min_cosine * length) continue;
      nearest = length;
      over = j;
    }
    if (!over || contacts.categories[*over] == contacts.categories[i]) continue;
    intercepts_.push_back(
        {contacts.points[i], contacts.points[*over], contacts.categories[i], contacts.categories[*over]});
  }
}

double LayerCheck::lost(const PotentialField& field, double depth) const {
  std::vector<Point> places;
  for (const Intercept& each : intercepts_) {
    const Point step = (each.top - each.base) * depth;
    places.insert(places.end(), {each.base + step, each.top - step});
  }
  const auto potential = field.slopes(places).values;
  double lost = 0;
  for (std::size_t p = 0; p < places.size(); ++p) {
    const Intercept& each = intercepts_[p / 2];
    const double base = field.levels()[each.base_interface], top = field.levels()[each.top_interface];
    lost += potential[p] < std::min(base, top) || potential[p] > std::max(base, top);
  }
  return lost / (2 * contacts_);
}

double LayerCheck::flattening(const PotentialField& field) const {
  double picked = 0, modelled = 1e-100;
  for (const Intercept& each : intercepts_) {
    picked += dot(each.top - each.base, pole_);
    modelled += std::abs(field.levels()[each.top_interface] - field.levels()[each.base_interface]);
  }
  return picked / modelled;
}

}  // namespace isolith
