#include "variogram/nested_fit.h"

#include <cmath>

#include "variogram/minimise.h"

namespace isolith {
namespace {

/// The unknowns are the logarithm of each range, the first structure's share where there are two, and
/// whichever of the total sill and the nugget are not known.
Variogram nested_model(std::span<const double> x, std::size_t count, const KnownSills& known) {
  std::size_t next = count;
  const double share = count == 2 ? x[next++] : 1;
  const double total = known.total ? *known.total : known.nugget.value_or(0) + std::exp(x[next++]);
  Variogram model{known.nugget ? *known.nugget : total * x[next]};
  for (std::size_t k = 0; k < count; ++k) {
    model.structures.push_back({Shape::spherical, (total - model.nugget) * (k == 0 ? share : 1 - share),
                                Anisotropy::sphere(std::exp(x[k]))});
  }
  return model;
}

double nested_misfit(const Variogram& model, std::span<const WeightedLag> lags) {
  double squares = 0, weights = 0;
  for (const auto& lag : lags) {
    double residual = model.nugget - lag.gamma;
    for (const auto& s : model.structures)
      residual += s.contribution * s.unit_gamma(lag.distance / s.anisotropy.ranges[0]);
    squares += lag.weight * residual * residual;
    weights += lag.weight;
  }
  return squares / weights;
}

Variogram best_nested(std::span<const WeightedLag> lags, std::size_t count, const KnownSills& known) {
  const double shortest = std::ranges::min(lags, {}, &WeightedLag::distance).distance;
  const double longest = std::ranges::max(lags, {}, &WeightedLag::distance).distance;
  // A known sill that the lags never reach takes a long structure; an unknown one is not sought far out.
  Minimisation problem{
      [&](std::span<const double> x) { return nested_misfit(nested_model(x, count, known), lags); },
      std::vector(count, std::log(1.5 * shortest)),
      std::vector(count, std::log((known.total ? 4 : 2) * longest))};
  const auto add_unknown = [&](double low, double high) {
    problem.low.push_back(low);
    problem.high.push_back(high);
  };
  if (count == 2) add_unknown(0.05, 0.95);
  if (!known.total) add_unknown(-5, 3);
  if (!known.nugget) add_unknown(0.01, 0.95);
  return nested_model(problem.descend(problem.survey(60 * problem.low.size(), count + 1))[0], count, known);
}

}  // namespace

Variogram fit_nested_sphericals(std::span<const WeightedLag> lags, const KnownSills& known) {
  Variogram one = best_nested(lags, 1, known), two = best_nested(lags, 2, known);
  // A second structure has to take a fifth off the squared misfit, and more than would not show in a plot.
  if (nested_misfit(two, lags) > 0.8 * nested_misfit(one, lags) - 2e-5) return one;
  if (two.structures[0].anisotropy.ranges[0] > two.structures[1].anisotropy.ranges[0])
    std::swap(two.structures[0], two.structures[1]);
  return two;
}

}  // namespace isolith
