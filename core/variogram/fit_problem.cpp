#include "variogram/fit_problem.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <numeric>

#include "base/error.h"

namespace isolith {
namespace {

constexpr int max_terms = VariogramForm::max_structures + 1;
using TermMatrix = Eigen::Matrix<double, max_terms, max_terms>;
using TermVector = Eigen::Matrix<double, max_terms, 1>;

/// The eigenvalues of a symmetric matrix, largest first, and their vectors, none pointing west.
std::pair<Point, std::array<Point, 3>> principal_axes(const std::array<double, 6>& matrix) {
  const auto& [xx, yy, zz, xy, xz, yz] = matrix;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(Eigen::Matrix3d{{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}});
  std::pair<Point, std::array<Point, 3>> out;
  for (int k = 0; k < 3; ++k) {
    const auto v = solver.eigenvectors().col(2 - k);
    out.first[k] = solver.eigenvalues()[2 - k];
    out.second[k] = Point{v[0], v[1], v[2]} * (v[0] < 0 ? -1 : 1);
  }
  return out;
}

/// Unit vectors that evenly fill the elliptic cone with this spread: three rings of equal area.
std::vector<Point> rays_filling(const DirectionSpread& spread) {
  constexpr int rings = 3, spokes = 8;
  const auto [variances, axes] = principal_axes(spread);
  if (variances.y < 1e-6) return {axes[0]};
  std::vector<Point> rays;
  for (int ring = 0; ring < rings; ++ring) {
    const double radius = 2 * std::sqrt((ring + 0.5) / rings);
    for (int spoke = 0; spoke < spokes; ++spoke) {
      const double angle = radians(360.0 / spokes * (spoke + 1.0 * ring / rings));
      const Point aside = axes[1] * (radius * std::sqrt(variances.y) * std::cos(angle)) +
                          axes[2] * (radius * std::sqrt(std::max(variances.z, 0.0)) * std::sin(angle));
      const Point ray = aside + axes[0] * std::sqrt(std::max(0.0, 1 - squared_norm(aside)));
      rays.push_back(ray * (1 / norm(ray)));
    }
  }
  return rays;
}

/// A structure's mean semivariance over the rays, for a contribution of 1.
double gamma_along_rays(const Structure& s, const Metric& metric, double distance,
                        std::span<const Point> rays) {
  if (s.anisotropy.is_isotropic()) return s.unit_gamma(distance / s.anisotropy.ranges[0]);
  double total = 0;
  for (const Point& ray : rays) total += s.unit_gamma(distance * norm(metric(ray)));
  return total / static_cast<double>(rays.size());
}

/// The semivariance at the root mean square length, in ranges, of pairs with the lag's spread.
double gamma_at_mean_length(const Structure& structure, const Metric& metric, const Lag& lag) {
  const DirectionSpread& s = lag.spread;
  double total = 0;
  for (const Point& r : metric.rows) {
    total += r.x * r.x * s[0] + r.y * r.y * s[1] + r.z * r.z * s[2] +
             2 * (r.x * r.y * s[3] + r.x * r.z * s[4] + r.y * r.z * s[5]);
  }
  return structure.unit_gamma(lag.distance * std::sqrt(std::max(total, 0.0)));
}

/// Non-negative least squares from the normal equations of unit columns and a unit target, by trying
/// each subset of the terms. Of terms that fit alike, the fewest and the first are kept.
TermVector best_non_negative(const TermMatrix& gram, const TermVector& moment, int terms) {
  TermVector best = TermVector::Zero();
  double best_gain = 0;
  for (unsigned subset = 1; subset < 1U << terms; ++subset) {
    TermMatrix a = TermMatrix::Identity();
    TermVector b = TermVector::Zero();
    double price = 0;
    for (int i = 0; i < terms; ++i) {
      if ((subset >> i & 1U) == 0) continue;
      b[i] = moment[i];
      price += 1e-12 * (max_terms + i);
      for (int j = 0; j < i; ++j) a(i, j) = (subset >> j & 1U) != 0 ? gram(i, j) : 0;
    }
    const Eigen::LLT<TermMatrix> factor(a);
    if (factor.info() != Eigen::Success || factor.matrixLLT().diagonal().minCoeff() < 1e-5) continue;
    const TermVector x = factor.solve(b);
    if (x.minCoeff() >= 0 && x.dot(b) - price > best_gain) {
      best_gain = x.dot(b) - price;
      best = x;
    }
  }
  return best;
}

}  // namespace

double gamma_over(const Variogram& model, double distance, const DirectionSpread& spread) {
  const auto rays = rays_filling(spread);
  double total = model.nugget;
  for (const auto& s : model.structures) {
    total += s.contribution * gamma_along_rays(s, s.anisotropy.metric(), distance, rays);
  }
  return total;
}

FitProblem::FitProblem(std::span<const ExperimentalVariogram> experimental) {
  double length = 0;
  for (const auto& each : experimental) {
    for (const auto& lag : each.lags) {
      lags_.push_back(lag);
      rays_.push_back(rays_filling(lag.spread));
      // The floor keeps a few twinned samples from outweighing all the rest.
      root_weights_.push_back(std::sqrt(lag.pairs) / std::max(lag.distance, each.width / 2));
      length = std::hypot(length, root_weights_.back() * lag.gamma);
    }
  }
  if (lags_.empty())
    throw InputError("no two samples are within the lags; give a wider --lag, or more --lags.");
  if (!std::isfinite(length))
    throw InputError("the values are too large to square; check for missing-value codes.");
  if (length == 0)
    throw InputError("the values do not vary within the lags, so there is no variogram to fit.");
  for (double& weight : root_weights_) weight /= length;
}

double FitProblem::set_contributions(Variogram& model, bool nugget, bool roughly) const {
  const int terms = static_cast<int>(model.structures.size()) + 1;
  const std::size_t n = lags_.size();
  std::vector<double> columns(terms * n);
  if (nugget) std::ranges::copy(root_weights_, columns.begin());
  for (int t = 1; t < terms; ++t) {
    const Structure& s = model.structures[t - 1];
    const Metric metric = s.anisotropy.metric();
    for (std::size_t i = 0; i < n; ++i) {
      columns[t * n + i] =
          root_weights_[i] * (roughly ? gamma_at_mean_length(s, metric, lags_[i])
                                      : gamma_along_rays(s, metric, lags_[i].distance, rays_[i]));
    }
  }
  TermMatrix gram = TermMatrix::Zero();
  TermVector moment = TermVector::Zero(), scale = TermVector::Zero();
  for (int t = 0; t < terms; ++t) {
    const double* column = &columns[t * n];
    const double length2 = std::inner_product(column, column + n, column, 0.0);
    scale[t] = length2 > 0 ? 1 / std::sqrt(length2) : 0;
    for (std::size_t i = 0; i < n; ++i) moment[t] += scale[t] * column[i] * root_weights_[i] * lags_[i].gamma;
    for (int u = 0; u < t; ++u) {
      gram(t, u) = scale[t] * scale[u] * std::inner_product(column, column + n, &columns[u * n], 0.0);
    }
  }
  const TermVector x = best_non_negative(gram, moment, terms);
  model.nugget = x[0] * scale[0];
  for (int t = 1; t < terms; ++t) model.structures[t - 1].contribution = x[t] * scale[t];
  return std::max(0.0, 1 - x.dot(moment));
}

double FitProblem::misfit(const Variogram& model) const {
  double total = 0;
  for (std::size_t i = 0; i < lags_.size(); ++i) {
    const Lag& lag = lags_[i];
    total = std::hypot(total, root_weights_[i] * (gamma_over(model, lag.distance, lag.spread) - lag.gamma));
  }
  return total;
}

bool FitProblem::flat() const {
  return std::ranges::all_of(lags_, [](const Lag& lag) { return lag.spread[2] < 1e-12; });
}

Anisotropy ellipsoid_of_logarithm(const std::array<double, 6>& logarithm) {
  const auto [logs, axes] = principal_axes(logarithm);
  const Point major = axes[0], medium = axes[1];
  Anisotropy out{{std::exp(logs.x), std::exp(logs.y), std::exp(logs.z)}};
  out.angles = {std::atan2(std::abs(major.x), major.y) / radians(1),
                std::atan2(major.z, std::hypot(major.x, major.y)) / radians(1), 0};
  const auto unraked = out.axes();
  out.angles[2] =
      std::remainder(std::atan2(dot(medium, unraked[2]), dot(medium, unraked[1])) / radians(1), 180);
  return out;
}

}  // namespace isolith
