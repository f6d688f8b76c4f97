#include "interpolation/kriging/drift_kriging.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "geometry/tiles.h"

namespace isolith {
namespace {

double monomial(const Point& place, const std::array<int, 3>& powers) {
  const std::array<double, 3> coordinates{place.x, place.y, place.z};
  double product = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < powers[axis]; ++i) product *= coordinates[axis];
  }
  return product;
}

/// monomial(place + h) - monomial(place), without the cancellation that UTM coordinates would bring.
double monomial_rise(const Point& place, const Point& h, const std::array<int, 3>& powers) {
  const std::array<double, 3> coordinates{place.x, place.y, place.z}, steps{h.x, h.y, h.z};
  double product = 1, rise = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < powers[axis]; ++i) {
      rise = rise * (coordinates[axis] + steps[axis]) + product * steps[axis];
      product *= coordinates[axis];
    }
  }
  return rise;
}

/// The kriging system of one target after another. It keeps its factor while the neighbours stay the same.
struct DriftSystem {
  std::span<const Point> points;
  std::span<const double> values;
  const KrigingProblem& problem;
  const DriftTerms& drift;
  const Covariance& covariance;
  double target_variance;

  std::vector<std::uint32_t> samples{};
  std::vector<Point> offsets{};  ///< of the samples from the target
  Eigen::MatrixXd matrix{};
  Eigen::LLT<Eigen::MatrixXd> factor{};

  void estimate(std::size_t target, const Point& place, std::span<const std::uint32_t> near,
                std::span<double> out) {
    if (near.empty() || !load(place, near)) return;
    Eigen::VectorXd weights = right_side();
    factor.matrixL().solveInPlace(weights);
    double variance = target_variance - weights.squaredNorm(), multiplier = 0;
    if (!problem.mean && !constrain(target, place, weights, variance, multiplier)) return;
    factor.matrixU().solveInPlace(weights);

    const double mean = problem.mean.value_or(0), count = static_cast<double>(near.size());
    double value = mean, distance = 0;
    for (Eigen::Index i = 0; i < weights.size(); ++i) {
      value += weights[i] * (values[samples[i]] - mean);
      distance += norm(offsets[i]) / count;
    }
    std::ranges::copy(std::array{value, std::max(variance, 0.0), count, distance, weights.sum(),
                                 weights.cwiseMax(0).sum(), multiplier},
                      out.begin());
  }

  /// False if the samples' covariances are singular.
  bool load(const Point& place, std::span<const std::uint32_t> near) {
    offsets.clear();
    for (const auto sample : near) offsets.push_back(points[sample] - place);
    if (!std::ranges::equal(near, samples)) {
      samples.assign(near.begin(), near.end());
      matrix.resize(std::ssize(near), std::ssize(near));
      covariance_block(covariance, offsets, offsets, false, matrix.data(), near.size());
      matrix.diagonal().setConstant(covariance.at_zero());
      factor.compute(matrix);
    }
    return factor.info() == Eigen::Success &&
           factor.matrixLLT().diagonal().minCoeff() > std::sqrt(pivot_floor * covariance.at_zero());
  }

  [[nodiscard]] Eigen::VectorXd right_side() const {
    Eigen::MatrixXd each(std::ssize(offsets), std::ssize(problem.support));
    covariance_block(covariance, offsets, problem.support, problem.support.size() == 1, each.data(),
                     offsets.size());
    return each.rowwise().mean();
  }

  /// The terms at the samples, less their values at the target, which go into `at_target`. The constant is
  /// first.
  Eigen::MatrixXd terms(std::size_t target, const Point& place, Eigen::VectorXd& at_target) const {
    const std::size_t monomials = drift.powers.size(), count = monomials + drift.at_samples.columns();
    Eigen::MatrixXd columns =
        Eigen::MatrixXd::Ones(std::ssize(samples), static_cast<Eigen::Index>(1 + count));
    at_target.setZero(columns.cols());
    for (std::size_t k = 0; k < count; ++k) {
      const auto column = static_cast<Eigen::Index>(1 + k);
      at_target[column] =
          k < monomials ? monomial(place, drift.powers[k]) : drift.at_targets(target, k - monomials);
      for (Eigen::Index i = 0; i < columns.rows(); ++i) {
        columns(i, column) = k < monomials ? monomial_rise(place, offsets[i], drift.powers[k])
                                           : drift.at_samples(samples[i], k - monomials) - at_target[column];
      }
    }
    return columns;
  }

  /// Makes the whitened weights reproduce each term, by Gram-Schmidt. False if they cannot.
  bool constrain(std::size_t target, const Point& place, Eigen::VectorXd& weights, double& variance,
                 double& multiplier) const {
    Eigen::VectorXd at_target;
    Eigen::MatrixXd columns = terms(target, place, at_target);
    if (at_target.hasNaN()) return false;
    // What the weights must make of each column, and how much of the world's constant the column holds.
    Eigen::VectorXd wanted = Eigen::VectorXd::Unit(columns.cols(), 0), constant = wanted - at_target;
    for (Eigen::Index a = 0; a < columns.cols(); ++a) {
      Eigen::VectorXd column = columns.col(a);
      factor.matrixL().solveInPlace(column);
      const double before = column.norm();
      // A term that is the same at the target and at every sample, as z is in a plan, asks for nothing.
      if (before == 0) continue;
      for (Eigen::Index b = 0; b < a; ++b) {
        const double shared = columns.col(b).dot(column);
        column -= shared * columns.col(b);
        wanted[a] -= shared * wanted[b];
        constant[a] -= shared * constant[b];
      }
      const double length = column.norm();
      if (!(length > 1e-11 * before)) return false;
      columns.col(a) = column / length;
      wanted[a] /= length;
      constant[a] /= length;
      const double shortfall = wanted[a] - columns.col(a).dot(weights);
      weights += shortfall * columns.col(a);
      variance += shortfall * shortfall;
      multiplier -= shortfall * constant[a];
    }
    return true;
  }
};

}  // namespace

FieldTable krige_with_drift(std::span<const Point> points, std::span<const double> values,
                            const Targets& targets, const NeighbourSearch& search,
                            const KrigingProblem& problem, const DriftTerms& drift, Progress& progress) {
  const Covariance covariance(problem.model, bounding_box(points));
  const double target_variance = covariance.within(problem.support);
  FieldTable details(targets.size(), static_cast<std::size_t>(KrigingDetail::count));
  for_each_tile(targets, [&](const Tile& tile) {
    const Neighbours neighbours = search.find(tile.places);
    DriftSystem system{points, values, problem, drift, covariance, target_variance};
    for (std::size_t i = 0; i < tile.targets.size(); ++i)
      system.estimate(tile.targets[i], tile.places[i], neighbours.of(i), details.row(tile.targets[i]));
    progress.advance(tile.targets.size());
  });
  return details;
}

}  // namespace isolith
