#include "simulation/sgs/tied_scores.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/parallel.h"
#include "base/random.h"
#include "geometry/point_index.h"
#include "geometry/trends/structural_trend.h"

namespace isolith::sgs {
namespace {

/// A smaller tie spans so few scores that their order hardly matters.
constexpr double min_tie_share = 0.05;
constexpr std::size_t tie_neighbours = 24;
/// One draw moves the mean by about 5% where 90% are tied, so the realizations have several.
constexpr int max_tie_draws = 16;
/// A round is one sweep of draws, and some of reflections, which carry a change much further along a hole.
constexpr int rounds_to_settle = 30;
constexpr int rounds_per_draw = 10;
constexpr int reflections_per_round = 3;
/// A share of the sill, without which a smooth variogram would hold each score where it started.
constexpr double min_gibbs_nugget = 1e-3;

struct TiedSample {
  std::size_t row;
  double low, high;  ///< the bounds of its residual
};

std::vector<TiedSample> samples_in_large_ties(const Scores& scores, const Samples& samples) {
  std::map<double, std::vector<std::size_t>> rows_of_value;
  for (std::size_t row = 0; row < samples.size(); ++row) rows_of_value[samples.values[row]].push_back(row);
  const auto mean = [&](std::size_t row) {
    return scores.sample_means.empty() ? 0 : scores.sample_means[row];
  };
  std::vector<TiedSample> tied;
  for (const auto& [value, rows] : rows_of_value) {
    if (static_cast<double>(rows.size()) < min_tie_share * static_cast<double>(samples.size())) continue;
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (const std::size_t row : rows) {
      low = std::min(low, scores.residuals[row] + mean(row));
      high = std::max(high, scores.residuals[row] + mean(row));
    }
    if (high - low < 1e-9) continue;
    for (const std::size_t row : rows) tied.push_back({row, low - mean(row), high - mean(row)});
  }
  return tied;
}

struct Coefficient {
  std::uint32_t index;
  double value;
};
using Coefficients = std::vector<Coefficient>;

/// The combination of the residuals at `rows` that is the standardised error of kriging the last of them from
/// the others.
Coefficients kriging_error(std::span<const std::uint32_t> rows, std::span<const Point> points,
                           const Variogram& model, const StructuralTrend* trend) {
  const auto size = std::ssize(rows);
  const Point& centre = points[rows.back()];
  const LocalTrend local = trend != nullptr ? trend->at(centre) : LocalTrend{};
  Eigen::MatrixXd covariances =
      Eigen::MatrixXd::Identity(size, size) * std::max(model.nugget, min_gibbs_nugget * model.sill());
  std::vector<Point> places(size);
  for (const Structure& each : model.structures) {
    const Metric metric = trend != nullptr ? local.metric_of(each.anisotropy, model.main_anisotropy())
                                           : each.anisotropy.metric();
    for (Eigen::Index i = 0; i < size; ++i) {
      places[i] = metric(points[rows[i]] - centre);
      for (Eigen::Index j = 0; j <= i; ++j)
        covariances(i, j) += each.contribution * (1 - each.unit_gamma(norm(places[i] - places[j])));
    }
  }
  const Eigen::LLT<Eigen::MatrixXd> factor(covariances);
  const Eigen::VectorXd weights = factor.matrixU().solve(Eigen::VectorXd::Unit(size, size - 1));
  Coefficients error(size);
  for (Eigen::Index i = 0; i < size; ++i) error[i] = {rows[i], weights[i]};
  return error;
}

/// Each sample's error when it is kriged from those before it in `order`. These errors are independent, so
/// they define one joint distribution (Vecchia, 1988). Kriging from all sides would not, and can diverge.
std::vector<Coefficients> sequential_errors(std::span<const Point> points,
                                            std::span<const std::uint32_t> order, const Variogram& model,
                                            const StructuralTrend* trend, Progress& progress) {
  const Metric metric = trend != nullptr ? Metric{} : model.main_anisotropy().metric();
  std::vector<Coefficients> errors(order.size());
  std::vector<Point> places;
  while (places.size() < order.size()) {
    const std::size_t first = places.size(),
                      last = std::min(order.size(), first + first / 2 + tie_neighbours);
    for (std::size_t i = first; i < last; ++i) places.push_back(metric(points[order[i]] - points[0]));
    const PointIndex index(places);
    parallel_for(last - first, 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = first + begin; i < first + end; ++i) {
        std::vector<std::uint32_t> rows;
        for (const auto& hit : index.nearest(places[i], 2 * tie_neighbours)) {
          if (hit.index < i && rows.size() < tie_neighbours) rows.push_back(order[hit.index]);
        }
        rows.push_back(order[i]);
        errors[i] = kriging_error(rows, points, model, trend);
      }
      progress.advance(0);
    });
  }
  return errors;
}

/// The quantile `share` of the standard normal distribution between two scores.
double truncated_normal(double low, double high, double share) {
  // Probabilities are precise only in the lower tail.
  if (low > 0) return -truncated_normal(-high, -low, 1 - share);
  const double p = std::lerp(normal_probability(low), normal_probability(high), share);
  return p > 1e-300 && p < 1 ? std::clamp(normal_quantile(p), low, high) : high;
}

/// The Gibbs sampler of a Gaussian vector, some of whose members are known only within bounds.
class BoundedGibbs {
 public:
  BoundedGibbs(std::span<const Coefficients> errors, std::vector<double> start)
      : residuals_(std::move(start)),
        errors_(errors.size()),
        uses_(errors.size()),
        precisions_(errors.size()) {
    for (std::uint32_t i = 0; i < errors.size(); ++i) {
      for (const auto& [row, weight] : errors[i]) {
        errors_[i] += weight * residuals_[row];
        uses_[row].push_back({i, weight});
        precisions_[row] += weight * weight;
      }
    }
  }

  void draw(const TiedSample& sample, double share) {
    const double mean = mean_given_others(sample.row), scale = std::sqrt(precisions_[sample.row]);
    move(sample.row,
         mean + truncated_normal((sample.low - mean) * scale, (sample.high - mean) * scale, share) / scale);
  }

  /// Over-relaxation (Adler, 1981): the other side of the mean is just as likely.
  void reflect(const TiedSample& sample) {
    const double opposite = 2 * mean_given_others(sample.row) - residuals_[sample.row];
    if (opposite >= sample.low && opposite <= sample.high) move(sample.row, opposite);
  }

  [[nodiscard]] const std::vector<double>& residuals() const { return residuals_; }

 private:
  [[nodiscard]] double mean_given_others(std::size_t row) const {
    double slope = 0;
    for (const auto& [error, weight] : uses_[row]) slope += weight * errors_[error];
    return residuals_[row] - slope / precisions_[row];
  }

  void move(std::size_t row, double residual) {
    const double step = residual - std::exchange(residuals_[row], residual);
    for (const auto& [error, weight] : uses_[row]) errors_[error] += weight * step;
  }

  std::vector<double> residuals_, errors_;
  std::vector<Coefficients> uses_;  ///< the errors in which each sample has a part
  std::vector<double> precisions_;
};

}  // namespace

bool draws_ties(const Scores& scores, const Samples& samples, const SgsOptions& options) {
  return options.ties == Ties::gibbs && scores.transform && !samples_in_large_ties(scores, samples).empty();
}

std::vector<std::vector<double>> draw_ties(const Scores& scores, const Samples& samples,
                                           const Variogram& model, const SgsOptions& options,
                                           int realizations, Progress& progress) {
  if (!draws_ties(scores, samples, options)) return {};
  const auto tied = samples_in_large_ties(scores, samples);
  const auto order = Random(scores.seed, 1, Purpose::tie_break).permutation(samples.size());
  BoundedGibbs gibbs(sequential_errors(samples.points, order, model, options.trend.get(), progress),
                     scores.residuals);
  std::vector<std::vector<double>> draws(std::min(realizations, max_tie_draws));
  int round = 0, last = rounds_to_settle;
  for (std::vector<double>& draw : draws) {
    for (last += rounds_per_draw; round < last; ++round) {
      for (int sweep = 0; sweep < reflections_per_round; ++sweep) {
        for (const TiedSample& each : tied) gibbs.reflect(each);
      }
      const Random random(scores.seed, 2 + round, Purpose::tie_break);
      for (const TiedSample& each : tied) gibbs.draw(each, random.uniform(each.row));
      progress.advance(0);
    }
    draw = gibbs.residuals();
  }
  return draws;
}

}  // namespace isolith::sgs
