#include "uncertainty/calibrated/probit.h"

#include <algorithm>
#include <cmath>

#include "interpolation/algebra/dense_cholesky.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

/// The log-likelihood's slope and Fisher's information, for each unit of length.
struct ProbitSums {
  Evidence slope{};
  std::array<double, 9> information{};
  double hole_squares = 0;  ///< of each hole's part in the constant's slope
  double length = 0;
  double holes = 0;
};

ProbitSums sum_samples(std::span<const HeldOutSample> samples, const Probit& probit) {
  constexpr double surprise = 1e-3;  // a few samples that nothing predicted must not flatten every score
  ProbitSums sums;
  double of_hole = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const HeldOutSample& each = samples[i];
    const double score = probit.score(each.evidence), rise = (1 - 2 * surprise) * normal_density(score);
    const double p = surprise + (1 - 2 * surprise) * normal_probability(score),
                 gain = each.length * rise / (p * (1 - p));
    const double residual = gain * ((each.inside ? 1 : 0) - p);
    for (std::size_t j = 0; j < 3; ++j) sums.slope[j] += residual * each.evidence[j];
    for (std::size_t j = 0; j < 9; ++j)
      sums.information[j] += gain * rise * each.evidence[j / 3] * each.evidence[j % 3];
    sums.length += each.length;
    of_hole += residual;
    if (i + 1 < samples.size() && samples[i + 1].hole == each.hole) continue;
    sums.hole_squares += of_hole * of_hole;
    ++sums.holes;
    of_hole = 0;
  }
  return sums;
}

}  // namespace

Probit fit_probit(std::span<const HeldOutSample> samples, const Probit& prior) {
  Probit probit = prior;
  for (int round = 0; round < 30 && !samples.empty(); ++round) {
    ProbitSums sums = sum_samples(samples, probit);
    // However well they agree, the samples of a hole are worth no more than 20 independent ones.
    const double worth =
        std::min(sums.information[8] / (sums.hole_squares + 1e-300), 20 * sums.holes / sums.length);
    auto& covariance = sums.information;
    for (double& each : covariance) each *= worth;
    for (std::size_t j = 0; j < 3; ++j) {
      const double precision = 1 / (prior.errors[j] * prior.errors[j]);
      covariance[4 * j] += precision;
      sums.slope[j] = worth * sums.slope[j] - precision * (probit.weights[j] - prior.weights[j]);
    }
    if (!invert_positive_definite(3, covariance.data())) return prior;
    for (std::size_t j = 0; j < 9; ++j) probit.weights[j / 3] += covariance[j] * sums.slope[j % 3] / 2;
    for (std::size_t j = 0; j < 3; ++j) probit.errors[j] = std::sqrt(covariance[4 * j]);
    // Each score has the right sign at the samples, and must keep it.
    for (std::size_t j = 0; j < 2; ++j)
      probit.weights[j] = std::max(probit.weights[j], prior.weights[j] / 10);
  }
  return probit;
}

}  // namespace isolith
