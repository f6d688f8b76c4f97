#include "uncertainty/calibrated/side_prior.h"

#include <Eigen/Eigenvalues>
#include <numeric>

#include "geology/inference/candidates.h"
#include "geology/structure/tuning.h"
#include "interpolation/algebra/covariance.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

constexpr std::size_t roughness_place = 13;  ///< in a Change

Eigen::Vector3d vector_of(const Point& point) { return {point.x, point.y, point.z}; }
Point point_of(const Eigen::Vector3d& vector) { return {vector.x(), vector.y(), vector.z()}; }

Eigen::Matrix3d matrix_of(const Metric& metric) {
  Eigen::Matrix3d matrix;
  for (int row = 0; row < 3; ++row) matrix.row(row) = vector_of(metric.rows[row]);
  return matrix;
}

/// For places already scaled, so that the structure's t is the distance.
Structure unit_matern(double smoothness, double variance) {
  return {Shape::matern, variance, Anisotropy::sphere(matern_scale(smoothness)), smoothness};
}

void fill_covariances(const Variogram& model, std::span<const Point> rows, std::span<const Point> columns,
                      std::vector<double>& out) {
  out.resize(rows.size() * columns.size());
  covariance_block(Covariance(model), rows, columns, false, out.data(), rows.size());
}

}  // namespace

double SidePrior::Places::variance(std::size_t place) const {
  const double* const row = &drift[place * terms];
  return std::inner_product(row, row + terms, row, 1 + roughness);
}

SidePrior::SidePrior(const SideSamples& samples, const Anisotropy& shape) {
  const Spread all = spread_of(samples.points);
  centre_ = all.centre;
  size_ = std::max(std::hypot(all.deviations[0], all.deviations[1], all.deviations[2]), 1e-6);
  std::vector<Point> inside;
  for (std::size_t i = 0; i < samples.points.size(); ++i) {
    if (samples.signs[i] > 0) inside.push_back(samples.points[i]);
  }
  own_ = spread_of(inside);
  for (double& deviation : own_.deviations) deviation = std::hypot(deviation, size_ / 100);
  for (const Point& point : samples.points) {
    const auto values = own_.cones(point);
    for (std::size_t c = 0; c < 3; ++c)
      cone_sizes_[c] += values[c] / static_cast<double>(samples.points.size());
  }
  const auto axes = shape.axes();
  const double mean_range = std::cbrt(shape.ranges[0] * shape.ranges[1] * shape.ranges[2]);
  for (std::size_t axis = 0; axis < 3; ++axis)
    metric_.rows[axis] =
        axes[axis] * (tuning::usual_ranges_across * std::sqrt(mean_range / shape.ranges[axis]));
  usual_ = metric_;
}

SidePrior::Places SidePrior::places(std::span<const Point> points) const {
  std::array<double, 4> deviations{};
  std::ranges::transform(log_variances_, deviations.begin(), [](double each) { return std::exp(each / 2); });
  Places found;
  found.roughness = tuning::usual_roughness * std::exp(log_roughness_);
  found.scaled.reserve(points.size());
  found.drift.reserve(points.size() * terms);
  for (const Point& point : points) {
    const Point local = (point - centre_) * (1 / size_), slope = local * deviations[0];
    found.scaled.push_back(metric_(local));
    found.drift.insert(found.drift.end(), {4, slope.x, slope.y, slope.z});
    const auto values = own_.cones(point);
    for (std::size_t c = 0; c < 3; ++c) found.drift.push_back(deviations[c + 1] * values[c] / cone_sizes_[c]);
  }
  return found;
}

void SidePrior::covariances(const Places& rows, const Places& columns, std::vector<double>& out) {
  fill_covariances({0, {unit_matern(1.5, 1), unit_matern(0.5, rows.roughness)}}, rows.scaled, columns.scaled,
                   out);
  add_product(rows.size(), columns.size(), terms, 1, {rows.drift.data(), terms, true},
              {columns.drift.data(), terms}, out.data(), rows.size());
}

SidePrior::Change SidePrior::gradient(const Places& sites, std::span<const double> slopes) const {
  const std::size_t n = sites.size();
  Change change{};
  Eigen::Map<Eigen::Matrix3d> stretch(change.data());
  // Stretching space by S changes a covariance by -(1 + roughness / r) exp(-r) hᵀ S h.
  std::vector<double> decay;
  fill_covariances({0, {unit_matern(0.5, 1)}}, sites.scaled, sites.scaled, decay);
  for (std::size_t j = 0; j < n; ++j) {
    Point pull;
    for (std::size_t i = 0; i < n; ++i) {
      const Point apart = sites.scaled[j] - sites.scaled[i];
      const double weight = slopes[i + j * n] * decay[i + j * n];
      pull = pull + apart * (weight * (1 + sites.roughness / (norm(apart) + 1e-9)));
      change[roughness_place] += weight * sites.roughness;
    }
    stretch -= vector_of(pull) * vector_of(sites.scaled[j]).transpose() +
               vector_of(sites.scaled[j]) * vector_of(pull).transpose();
  }
  std::vector<double> products(terms * n);
  add_product(terms, n, n, 1, {sites.drift.data(), terms}, {slopes.data(), n}, products.data(), terms);
  for (std::size_t j = 0; j < products.size(); ++j) {
    if (j % terms > 0) change[6 + std::max<std::size_t>(j % terms, 3)] += products[j] * sites.drift[j];
  }

  // Log-normal priors keep the shape near the usual one, its size less so, and the cones and the roughness
  // weak.
  const Eigen::Matrix3d metric = matrix_of(metric_) * matrix_of(usual_).inverse();
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(metric * metric.transpose());
  const Eigen::Array3d logs = solver.eigenvalues().array().log() / 2;
  const Eigen::Vector3d pulls = 20 * (logs - logs.mean()) + logs.mean() / 3;
  stretch -= solver.eigenvectors() * pulls.asDiagonal() * solver.eigenvectors().transpose();
  change[9] -= log_variances_[0] / 16;
  for (std::size_t v = 1; v < 4; ++v) change[9 + v] -= (log_variances_[v] + 5) / 4;
  change[roughness_place] -= log_roughness_ / 4;
  return change;
}

void SidePrior::climb(const Places& sites, std::span<const double> slopes, double step) {
  // Adam's rule, with one scale for the whole metric so that the axes' directions play no part.
  Change change = gradient(sites, slopes);
  const double of_metric = std::inner_product(change.begin(), change.begin() + 9, change.begin(), 0.0) / 3;
  for (std::size_t j = 0; j < change.size(); ++j) {
    const double square = j < 9 ? of_metric : change[j] * change[j];
    mean_square_[j] = mean_square_[j] > 0 ? 0.8 * mean_square_[j] + 0.2 * square : square;
    velocity_[j] = (velocity_[j] + change[j]) / 2;
    change[j] = step * velocity_[j] / std::sqrt(mean_square_[j] + 0.1);
  }
  const Eigen::Matrix3d half = Eigen::Matrix3d::Identity() + Eigen::Map<Eigen::Matrix3d>(change.data()) / 2;
  const Eigen::Matrix3d metric = half * half * matrix_of(metric_);
  for (int row = 0; row < 3; ++row) metric_.rows[row] = point_of(metric.row(row).transpose());
  for (std::size_t v = 0; v < 4; ++v) log_variances_[v] += 3 * change[9 + v];
  log_roughness_ += 3 * change[roughness_place];
}

Anisotropy SidePrior::shape() const {
  const Eigen::Matrix3d metric = matrix_of(metric_);
  const Eigen::Matrix3d squared = metric.transpose() * metric;
  const auto [values, axes] = principal_axes(std::span<const double, 9>(squared.data(), 9));
  return kernel_along(axes[0], axes[2], std::sqrt(values[0] / values[1]), std::sqrt(values[0] / values[2]))
      .anisotropy;
}

}  // namespace isolith
