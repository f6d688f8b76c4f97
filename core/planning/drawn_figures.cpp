#include "planning/drawn_figures.h"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>

namespace isolith {

double ensemble_mean(std::span<const double> figure) {
  return std::accumulate(figure.begin(), figure.end(), 0.0) / static_cast<double>(figure.size());
}

double ensemble_variance(std::span<const double> figure) {
  const double mean = ensemble_mean(figure);
  double squares = 0;
  for (const double value : figure) squares += (value - mean) * (value - mean);
  return squares / static_cast<double>(figure.size() - 1);
}

double explained_share(std::span<const double> figure, std::span<const std::vector<double>> others) {
  const auto count = std::ssize(figure);
  const auto anomalies = [count](std::span<const double> values) {
    return Eigen::VectorXd(Eigen::Map<const Eigen::VectorXd>(values.data(), count).array() -
                           ensemble_mean(values));
  };
  // Gram and Schmidt's method, which passes over a figure that is constant or repeats the others.
  std::vector<Eigen::VectorXd> basis;
  Eigen::VectorXd left = anomalies(figure);
  const double whole = left.squaredNorm();
  for (const std::vector<double>& other : others) {
    Eigen::VectorXd own = anomalies(other);
    for (const Eigen::VectorXd& each : basis) own -= each * each.dot(own);
    if (own.norm() <= 1e-5 * Eigen::Map<const Eigen::VectorXd>(other.data(), count).norm()) continue;
    basis.push_back(own.normalized());
    left -= basis.back() * basis.back().dot(left);
  }
  const auto freedom = static_cast<double>(count - 1 - std::ssize(basis));
  if (whole <= 0 || freedom <= 0) return 0;
  return std::clamp(1 - left.squaredNorm() / freedom / (whole / static_cast<double>(count - 1)), 0.0, 1.0);
}

}  // namespace isolith
