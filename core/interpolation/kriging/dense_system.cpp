#include "interpolation/kriging/dense_system.h"

#include <numeric>

#include "base/parallel.h"

namespace isolith {
namespace {

double inner(const std::vector<double>& a, const double* b) {
  return std::inner_product(a.begin(), a.end(), b, 0.0);
}

DenseCholesky factor_covariances(const DualField& field, Progress& progress) {
  const std::span points(field.points);
  const auto fill = [&](std::size_t row, std::size_t rows, std::size_t column, std::size_t columns,
                        double* out) {
    covariance_block(field.covariance, points.subspan(row, rows), points.subspan(column, columns), false, out,
                     rows);
    for (std::size_t i = 0; row == column && i < rows; ++i) out[i * (rows + 1)] += field.covariance.nugget;
  };
  return {points.size(), fill, progress};
}

/// Covariances between the samples (rows) and the supports of some places (columns).
std::vector<double> right_sides(const DualField& field, std::span<const Point> places,
                                std::span<const Point> support) {
  const std::size_t n = field.points.size();
  std::vector<double> sides(n * places.size());
  if (support.size() == 1) {
    covariance_block(field.covariance, field.points, places, true, sides.data(), n);
    return sides;
  }
  std::vector<Point> nodes(places.size());
  std::vector<double> part(sides.size());
  for (const Point& offset : support) {
    for (std::size_t p = 0; p < places.size(); ++p) nodes[p] = places[p] + offset;
    covariance_block(field.covariance, field.points, nodes, false, part.data(), n);
    for (std::size_t i = 0; i < sides.size(); ++i) sides[i] += part[i] / support.size();
  }
  return sides;
}

}  // namespace

DenseSystem::DenseSystem(const DualField& field, std::vector<Trend> drifts, Progress& progress)
    : cholesky_(factor_covariances(field, progress)), drifts_(std::move(drifts)) {
  if (min_pivot() == 0) return;
  for (Trend& drift : drifts_) {
    std::vector<double> column(field.points.size());
    std::ranges::transform(field.points, column.begin(), drift);
    cholesky_.forward(column.data(), 1);
    for (std::size_t b = 0; b < whitened_.size(); ++b) {
      const double shared = inner(whitened_[b], column.data());
      for (std::size_t i = 0; i < column.size(); ++i) column[i] -= shared * whitened_[b][i];
      drift.add(-shared, drifts_[b]);
    }
    const double length = std::sqrt(inner(column, column.data()));
    for (double& entry : column) entry /= length;
    drift = {drift.constant / length, drift.slope * (1 / length)};
    whitened_.push_back(std::move(column));
  }
}

void DenseSystem::solve(const FieldTable& residuals, DualField& field) const {
  field.weights = FieldTable(residuals.rows(), residuals.columns());
  parallel_for(residuals.columns(), 1, [&](std::size_t k, std::size_t) {
    std::vector<double> column = residuals.column(k);
    cholesky_.forward(column.data(), 1);
    // Ordinary kriging is simple kriging about the generalised least-squares mean.
    for (std::size_t a = 0; a < field.drift_terms(k, drifts_.size()); ++a) {
      const double coefficient = inner(whitened_[a], column.data());
      field.means[k].add(coefficient, drifts_[a]);
      for (std::size_t i = 0; i < column.size(); ++i) column[i] -= coefficient * whitened_[a][i];
    }
    cholesky_.backward(column.data(), 1);
    for (std::size_t i = 0; i < column.size(); ++i) field.weights(i, k) = column[i];
  });
}

std::vector<double> DenseSystem::variance(const DualField& field, const Targets& targets,
                                          std::span<const Point> support, Progress& progress) const {
  const std::size_t n = field.points.size();
  const double within = field.covariance.within(support), floor = 1e-13 * field.covariance.at_zero();
  std::vector<double> variances(targets.size());
  progress.start("Kriging the variance", targets.size());
  parallel_for(targets.size(), 192, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> places;
    for (std::size_t target = begin; target < end; ++target)
      places.push_back(relative(targets[target], field.origin));
    std::vector<double> sides = right_sides(field, places, support);
    cholesky_.forward(sides.data(), places.size());
    for (std::size_t p = 0; p < places.size(); ++p) {
      const double* const side = &sides[p * n];
      double left = within - std::inner_product(side, side + n, side, 0.0);
      for (std::size_t a = 0; a < drifts_.size(); ++a) {
        const double shortfall = drifts_[a](places[p]) - inner(whitened_[a], side);
        left += shortfall * shortfall;
      }
      variances[begin + p] = left > floor ? left : 0;
    }
    progress.advance(end - begin);
  });
  return variances;
}

}  // namespace isolith
