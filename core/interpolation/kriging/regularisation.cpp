#include "interpolation/kriging/regularisation.h"

#include <fmt/core.h>

#include "base/text.h"
#include "interpolation/fast_summation/direct_sum.h"

namespace isolith {
namespace {

bool stays_near(Kriged trial, const FieldTable& values) {
  return trial.min_pivot > pivot_floor && hold_near_data(trial.values, values) == 0;
}

}  // namespace

std::size_t hold_near_data(FieldTable& estimates, const FieldTable& values) {
  std::size_t held = 0;
  for (std::size_t k = 0; k < values.columns(); ++k) {
    const auto [low, high] = std::ranges::minmax(values.column(k));
    const double margin = 0.25 * (high - low);
    for (std::size_t i = 0; margin > 0 && i < estimates.rows(); ++i) {
      double& estimate = estimates(i, k);
      if (estimate < low - margin || estimate > high + margin) ++held;
      estimate = std::clamp(estimate, low - margin, high + margin);
    }
  }
  return held;
}

Targets probe_targets(const Targets& targets, std::size_t count) {
  std::vector<Point> places;
  for (const auto row : rows_to_check(targets.size(), count)) places.push_back(targets[row]);
  return Targets(std::move(places));
}

double choose_regularisation(const Variogram& model, double variance, const FieldTable& values,
                             const std::function<Kriged(double)>& trial, double minimum) {
  // A Gaussian structure swings far outside the data long before rounding matters; the others do not.
  const bool gaussian =
      std::ranges::all_of(model.structures, [](const Structure& s) { return s.shape == Shape::gaussian; });
  if (minimum == 0 && trial(0).min_pivot > (gaussian ? 1e-6 : 1e-12)) return 0;
  double nugget = minimum > 0 ? minimum : round_to_digits(1e-10 * variance, 2);
  while (!stays_near(trial(nugget), values) && nugget < 0.05 * variance)
    nugget = round_to_digits(10 * nugget, 2);
  return nugget;
}

std::string regularisation_words(const Variogram& model, double nugget) {
  return fmt::format(
      "The variogram {} is numerically singular on samples this close together. It was regularised with "
      "a nugget of {:g} ({:.1g} of the sill)",
      model.text(), nugget, nugget / model.sill());
}

}  // namespace isolith
