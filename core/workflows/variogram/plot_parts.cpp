#include "workflows/variogram/plot_parts.h"

#include <cmath>

#include "variogram/fit.h"

namespace isolith {

std::string measure_label(VariogramMeasure measure) {
  return measure == VariogramMeasure::normal_scores ? "Semivariance of normal scores"
         : measure == VariogramMeasure::correlogram ? "1 − correlation"
                                                    : "Semivariance";
}

Series model_curve(const Variogram& model, const std::vector<Lag>& lags, Colour colour) {
  constexpr int steps = 150;
  Series curve{.mark = Mark::line, .colour = colour};
  std::size_t next = 0;
  for (int step = 0; step <= steps; ++step) {
    const double distance = lags.back().distance * step / steps;
    while (next + 1 < lags.size() && lags[next].distance < distance) ++next;
    const Lag &far = lags[next], &near = lags[next > 0 ? next - 1 : 0];
    const double share = next > 0 ? (distance - near.distance) / (far.distance - near.distance) : 0;
    DirectionSpread spread{};
    for (std::size_t k = 0; k < spread.size(); ++k)
      spread[k] = std::lerp(near.spread[k], far.spread[k], share);
    curve.x.push_back(distance);
    curve.y.push_back(gamma_over(model, distance, spread));
  }
  return curve;
}

}  // namespace isolith
