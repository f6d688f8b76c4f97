#include "variogram/minimise.h"

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <new>

#include "base/parallel.h"

namespace isolith {
namespace {

double radical_inverse(std::size_t index, std::size_t base) {
  double value = 0, unit = 1;
  for (; index > 0; index /= base) {
    unit /= static_cast<double>(base);
    value += unit * static_cast<double>(index % base);
  }
  return value;
}

std::vector<std::vector<double>> cheapest_first(const Minimisation& problem,
                                                const std::vector<std::vector<double>>& points) {
  std::multimap<double, const std::vector<double>*> ranked;
  for (const auto& x : points) ranked.emplace(problem.cost(x), &x);
  std::vector<std::vector<double>> out;
  out.reserve(points.size());
  for (const auto& each : ranked) out.push_back(*each.second);
  return out;
}

void descend_from(Minimisation problem, std::vector<double>& x) {
  const auto size = static_cast<unsigned>(x.size());
  // BOBYQA needs far fewer steps in many dimensions; the simplex is not troubled by kinks in a few.
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
      nlopt_create(size <= 2 ? NLOPT_LN_NELDERMEAD : NLOPT_LN_BOBYQA, size), nlopt_destroy);
  if (!optimiser) throw std::bad_alloc();
  const auto cost = [](unsigned n, const double* at, double*, void* data) {
    return static_cast<const Minimisation*>(data)->cost({at, n});
  };
  nlopt_set_min_objective(optimiser.get(), cost, &problem);
  nlopt_set_lower_bounds(optimiser.get(), problem.low.data());
  nlopt_set_upper_bounds(optimiser.get(), problem.high.data());
  nlopt_set_initial_step1(optimiser.get(), 0.25);
  nlopt_set_xtol_abs1(optimiser.get(), 1e-5);
  nlopt_set_maxeval(optimiser.get(), static_cast<int>(250 * size));
  std::vector<double> found = x;
  double minimum = 0;
  // NLopt may stop with a failure code at the limit of rounding, so the point is judged by its cost.
  nlopt_optimize(optimiser.get(), found.data(), &minimum);
  for (unsigned k = 0; k < size; ++k) found[k] = std::clamp(found[k], problem.low[k], problem.high[k]);
  if (problem.cost(found) < problem.cost(x)) x = found;
}

}  // namespace

std::vector<std::vector<double>> Minimisation::survey(std::size_t count, std::size_t keep) const {
  constexpr std::array<std::size_t, 12> primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  std::vector<std::vector<double>> points(count, low);
  for (std::size_t n = 0; n < count; ++n) {
    for (std::size_t k = 0; k < low.size(); ++k) {
      points[n][k] += (high[k] - low[k]) * radical_inverse(n + 1, primes.at(k));
    }
  }
  points = cheapest_first(*this, points);
  points.resize(std::min(keep, count));
  return points;
}

std::vector<std::vector<double>> Minimisation::descend(std::vector<std::vector<double>> starts) const {
  parallel_for(starts.size(), 1, [&](std::size_t n, std::size_t) { descend_from(*this, starts[n]); });
  return cheapest_first(*this, starts);
}

}  // namespace isolith
