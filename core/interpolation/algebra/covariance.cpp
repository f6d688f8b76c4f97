#include "interpolation/algebra/covariance.h"

namespace isolith {

Covariance::Covariance(const Variogram& model, const Box& extent) : nugget(model.nugget) {
  for (const auto& s : model.structures) {
    // level - r is positive definite on any set whose enclosing ball has a diameter under the level.
    const double level = 1.5 * norm(extent.size()) / std::ranges::min(s.anisotropy.ranges);
    terms.push_back({s, s.anisotropy.metric(), s.shape == Shape::matern ? matern_scale(s.smoothness) : 0,
                     s.shape == Shape::linear && level > 0 ? level : 1});
  }
}

double Covariance::between(const Point& h) const {
  double total = 0;
  for (const auto& term : terms) {
    total += term.structure.contribution * (term.level - term.structure.unit_gamma(norm(term.metric(h))));
  }
  return total;
}

double Covariance::within(std::span<const Point> offsets) const {
  if (offsets.size() == 1) return at_zero();
  double total = 0;
  for (const auto& a : offsets) {
    for (const auto& b : offsets) total += between(a - b);
  }
  return total / static_cast<double>(offsets.size() * offsets.size());
}

}  // namespace isolith
