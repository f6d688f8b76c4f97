#include "interpolation/algebra/sign_site.h"

#include <algorithm>
#include <cmath>

#include "statistics/normal_scores.h"

namespace isolith {

double density_over_tail(double z) {
  return z < -30 ? -z - 1 / z : normal_density(z) / normal_probability(z);
}

void SignSite::update(double sign, double diagonal, double weight, double noise) {
  constexpr double damping = 0.7;
  // What the other sites say of this one, and then the observation that matches its truncation.
  const double variance = std::max(1 / diagonal - 1 / precision, 1e-10);
  const double mean = value() - weight / diagonal;
  const double spread = variance + noise, z = safety = sign * mean / std::sqrt(spread);
  const double ratio = density_over_tail(z), shrinking = std::min(ratio * (z + ratio), 0.9999) / spread;
  const double next_precision = std::max(shrinking / (1 - shrinking * variance), SignSite{}.precision);
  const double next_value = mean + sign * std::sqrt(spread) / (z + ratio);
  precision += damping * (next_precision - precision);
  weighted_value += damping * (next_precision * next_value - weighted_value);
}

}  // namespace isolith
