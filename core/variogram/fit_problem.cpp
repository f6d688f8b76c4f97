#include "variogram/fit_problem.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <numeric>

#include "base/error.h"

namespace isolith {
namespace {

constexpr int most_terms = VariogramForm::most_structures + 1;
using TermMatrix = Eigen::Matrix<double, most_terms, most_terms>;
using TermVector = Eigen::Matrix<double, most_terms, 1>;

/// The root mean square length, in ranges, of unit vectors with that spread.
double ranges_per_length(const Metric& metric, const Spread& s) {
  double total = 0;
  for (const Point& r : metric.rows) {
    total += r.x * r.x * s[0] + r.y * r.y * s[1] + r.z * r.z * s[2] +
             2 * (r.x * r.y * s[3] + r.x * r.z * s[4] + r.y * r.z * s[5]);
  }
  return std::sqrt(std::max(total, 0.0));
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
      price += 1e-12 * (most_terms + i);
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

double gamma_over(const Variogram& model, double distance, const Spread& spread) {
  double total = model.nugget;
  for (const auto& s : model.structures) {
    total += s.contribution * s.unit_gamma(distance * ranges_per_length(s.anisotropy.metric(), spread));
  }
  return total;
}

FitProblem::FitProblem(std::span<const ExperimentalVariogram> experimental) {
  double length = 0;
  for (const auto& each : experimental) {
    for (const auto& lag : each.lags) {
      lags_.push_back(lag);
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

double FitProblem::set_contributions(Variogram& model, bool nugget) const {
  const int terms = static_cast<int>(model.structures.size()) + 1;
  const std::size_t n = lags_.size();
  std::vector<double> columns(terms * n);
  if (nugget) std::ranges::copy(root_weights_, columns.begin());
  for (int t = 1; t < terms; ++t) {
    const Structure& s = model.structures[t - 1];
    const Metric metric = s.anisotropy.metric();
    for (std::size_t i = 0; i < n; ++i) {
      columns[t * n + i] =
          root_weights_[i] * s.unit_gamma(lags_[i].distance * ranges_per_length(metric, lags_[i].spread));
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
  const auto& [xx, yy, zz, xy, xz, yz] = logarithm;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(Eigen::Matrix3d{{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}});
  const auto axis = [&](int k) {
    const auto& v = solver.eigenvectors();
    return Point{v(0, k), v(1, k), v(2, k)} * (v(0, k) < 0 ? -1 : 1);
  };
  const Point major = axis(2), medium = axis(1);
  Anisotropy out;
  for (int k = 0; k < 3; ++k) out.ranges[k] = std::exp(solver.eigenvalues()[2 - k]);
  out.angles = {std::atan2(std::abs(major.x), major.y) / radians(1),
                std::atan2(major.z, std::hypot(major.x, major.y)) / radians(1), 0};
  const auto unraked = out.axes();
  out.angles[2] =
      std::remainder(std::atan2(dot(medium, unraked[2]), dot(medium, unraked[1])) / radians(1), 180);
  return out;
}

}  // namespace isolith
