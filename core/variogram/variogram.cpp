#include "variogram/variogram.h"

#include "base/error.h"

namespace isolith {

double matern_scale(double smoothness) {
  // The roots of correlation(t) = exp(-3).
  if (smoothness == 0.5) return 3;
  if (smoothness == 1.5) return 4.749031386012701;
  if (smoothness == 2.5) return 5.924462618951796;
  throw InputError(fmt::format("a Matérn structure's smoothness is 0.5, 1.5 or 2.5, not {}.", smoothness));
}

double Structure::unit_gamma(double r) const {
  switch (shape) {
    case Shape::spherical:
      return r < 1 ? r * (1.5 - 0.5 * r * r) : 1;
    case Shape::exponential:
      return -std::expm1(-3 * r);
    case Shape::gaussian:
      return -std::expm1(-3 * r * r);
    case Shape::cubic:
      return r < 1 ? r * r * (7 + r * (-8.75 + r * r * (3.5 - 0.75 * r * r))) : 1;
    case Shape::matern: {
      const double t = matern_scale(smoothness) * r;
      return 1 - (1 + (smoothness > 1 ? t : 0) + (smoothness > 2 ? t * t / 3 : 0)) * std::exp(-t);
    }
    case Shape::linear:
      break;
  }
  return r;
}

double Variogram::sill() const {
  double total = nugget;
  for (const auto& structure : structures) total += structure.contribution;
  return total;
}

bool Variogram::has_sill() const {
  return std::ranges::find(structures, Shape::linear, &Structure::shape) == structures.end();
}

double Variogram::gamma(const Point& h) const {
  if (norm(h) <= same_place) return 0;
  double total = nugget;
  for (const auto& s : structures) total += s.contribution * s.unit_gamma(norm(s.anisotropy.metric()(h)));
  return total;
}

Anisotropy Variogram::main_anisotropy() const {
  if (structures.empty()) return {};
  return std::ranges::max_element(structures, {}, &Structure::contribution)->anisotropy;
}

}  // namespace isolith
