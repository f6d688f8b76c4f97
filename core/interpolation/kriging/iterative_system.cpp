#include "interpolation/kriging/iterative_system.h"

#include "interpolation/fast_summation/direct_sum.h"
#include "interpolation/fast_summation/inverse_factor.h"
#include "interpolation/fast_summation/point_sum.h"

namespace isolith {
namespace {

using PerField = std::vector<double>;

PerField column_products(const FieldTable& a, const FieldTable& b) {
  PerField products(a.columns());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t k = 0; k < a.columns(); ++k) products[k] += a(i, k) * b(i, k);
  }
  return products;
}

void add_columns(FieldTable& to, double sign, const PerField& factors, const FieldTable& from) {
  for (std::size_t i = 0; i < to.rows(); ++i) {
    for (std::size_t k = 0; k < to.columns(); ++k) to(i, k) += sign * factors[k] * from(i, k);
  }
}

/// The samples' covariance matrix, as a fast sum for each structure.
class FastCovariance {
 public:
  explicit FastCovariance(const DualField& field) : nugget_(field.covariance.nugget) {
    for (const auto& tree : field.trees) sums_.emplace_back(tree, tree);
  }

  [[nodiscard]] FieldTable times(const FieldTable& weights, Progress& progress) const {
    FieldTable product(weights.rows(), weights.columns(), 0);
    add_columns(product, 1, PerField(weights.columns(), nugget_), weights);
    for (const auto& sum : sums_) sum.add(weights, product, progress);
    return product;
  }

 private:
  double nugget_;
  std::vector<PointSum> sums_;
};

/// Conjugate gradients for each field, side by side, among weights that are orthogonal to the drifts.
class ConjugateGradients {
 public:
  ConjugateGradients(DualField& field, const InverseFactor& inverse, const std::vector<Trend>& drifts,
                     Progress& progress)
      : field_(field), inverse_(inverse), progress_(progress) {
    for (const Trend& drift : drifts) {
      FieldTable values(field.points.size(), 1);
      for (std::size_t i = 0; i < values.rows(); ++i) values(i, 0) = drift(field.points[i]);
      std::vector<Trend> fitted(1);
      for (std::size_t term = 0; term < drifts_.size(); ++term) take_drift(term, {1}, values, fitted);
      Trend left = drift;
      left.add(-1, fitted[0]);
      FieldTable weighted = inverse.times(values);
      const double square = column_products(values, weighted)[0];
      drifts_.push_back({left, std::move(weighted), square});
    }
  }

  /// Improves the field until `residuals` are within `goal`, or clearly will not be in the iterations left.
  void run(const FastCovariance& covariance, FieldTable& residuals, double goal, int& iterations_left) {
    const std::size_t fields = residuals.columns();
    FieldTable direction(residuals.rows(), fields, 0);
    PerField last(fields, Box::far), steps(fields);
    double first = 0, best = Box::far;
    for (int done = 0;; ++done, --iterations_left) {
      take_drifts(residuals);
      const double worst = field_.worst_share(residuals);
      report(worst, goal);
      if (done == 0) first = worst;
      best = std::min(best, worst);
      if (worst <= goal || worst == Box::far || iterations_left == 0) return;
      if (done >= 60 && best > first * std::pow(goal / first, 1.0 * done / (done + iterations_left))) return;
      FieldTable next = inverse_.times(residuals);
      const PerField squares = column_products(residuals, next);
      for (std::size_t k = 0; k < fields; ++k) steps[k] = last[k] > 0 ? squares[k] / last[k] : 0;
      add_columns(next, 1, steps, direction);
      direction = std::move(next);
      last = squares;
      const FieldTable product = covariance.times(direction, progress_);
      const PerField curvatures = column_products(direction, product);
      for (std::size_t k = 0; k < fields; ++k) steps[k] = curvatures[k] > 0 ? squares[k] / curvatures[k] : 0;
      add_columns(field_.weights, 1, steps, direction);
      add_columns(residuals, -1, steps, product);
    }
  }

  static constexpr std::size_t progress_steps = 1000;

 private:
  /// The drifts are orthogonal to one another under the preconditioner.
  struct WeightedDrift {
    Trend trend;
    FieldTable weighted;  ///< the preconditioner times its values
    double square;
  };

  /// Moves what a term of drift explains from the residuals into the means, where `taken` is 1.
  void take_drift(std::size_t term, const PerField& taken, FieldTable& residuals,
                  std::vector<Trend>& means) const {
    const WeightedDrift& drift = drifts_[term];
    PerField shares(means.size());
    for (std::size_t i = 0; i < residuals.rows(); ++i) {
      const double weight = drift.weighted(i, 0) / drift.square;
      for (std::size_t k = 0; k < shares.size(); ++k) shares[k] += taken[k] * weight * residuals(i, k);
    }
    for (std::size_t i = 0; i < residuals.rows(); ++i) {
      const double value = drift.trend(field_.points[i]);
      for (std::size_t k = 0; k < shares.size(); ++k) residuals(i, k) -= shares[k] * value;
    }
    for (std::size_t k = 0; k < shares.size(); ++k) means[k].add(shares[k], drift.trend);
  }

  void take_drifts(FieldTable& residuals) const {
    PerField taken(residuals.columns());
    for (std::size_t term = 0; term < drifts_.size(); ++term) {
      for (std::size_t k = 0; k < taken.size(); ++k)
        taken[k] = term < field_.drift_terms(k, drifts_.size()) ? 1 : 0;
      take_drift(term, taken, residuals, field_.means);
    }
  }

  /// Progress is the share of the digits that are gained.
  void report(double worst, double goal) {
    const auto reached =
        static_cast<std::size_t>(std::clamp(std::log(worst) / std::log(goal), 0.0, 1.0) * progress_steps);
    progress_.advance(std::max(reached, reported_) - reported_);
    reported_ = std::max(reached, reported_);
  }

  DualField& field_;
  const InverseFactor& inverse_;
  Progress& progress_;
  std::vector<WeightedDrift> drifts_;
  std::size_t reported_ = 0;
};

/// How far residuals that came from fast sums lie from the true ones, at some of the samples.
double summation_error(const DualField& field, const FieldTable& data, const std::vector<Trend>& first_means,
                       const FieldTable& residuals) {
  const auto rows = rows_to_check(field.points.size(), 512);
  FieldTable errors(rows.size(), data.columns());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    const std::size_t i = rows[r];
    for (std::size_t k = 0; k < data.columns(); ++k) {
      errors(r, k) = residuals(i, k) - data(i, k) + field.covariance.nugget * field.weights(i, k) +
                     field.means[k](field.points[i]) - first_means[k](field.points[i]);
    }
  }
  Progress unseen;
  add_direct_sums(
      field.covariance, field.points, field.weights, [&](std::size_t r) { return field.points[rows[r]]; },
      errors, unseen);
  return field.worst_share(errors);
}

}  // namespace

std::pair<Convergence, double> solve_iteratively(const FieldTable& data, const std::vector<Trend>& drifts,
                                                 const Metric& metric, IterationLimits limits,
                                                 DualField& field, Progress& progress) {
  const InverseFactor inverse(field.covariance, metric, field.points, progress);
  if (inverse.min_pivot() <= 1e-12) return {{Box::far}, 0};
  progress.start("Solving the global system", ConjugateGradients::progress_steps);
  ConjugateGradients solver(field, inverse, drifts, progress);
  const std::vector<Trend> first_means = field.means;
  const double goal = limits.tolerance / 2;
  int left = limits.max_iterations;
  double residual = Box::far;
  for (std::optional<double> accuracy = first_accuracy(field.covariance, limits.tolerance); accuracy;) {
    field.trees.clear();
    field.trees = field.make_trees(*accuracy, progress);
    field.accuracy = *accuracy;
    const FastCovariance covariance(field);
    FieldTable residuals = data;
    field.means = first_means;
    if (field.weights.rows() == 0) {
      field.weights = FieldTable(data.rows(), data.columns(), 0);
    } else {
      add_columns(residuals, -1, PerField(data.columns(), 1), covariance.times(field.weights, progress));
    }
    solver.run(covariance, residuals, goal, left);
    const double error = summation_error(field, data, first_means, residuals);
    residual = field.worst_share(residuals) + error;
    if (error <= goal / 2 || field.worst_share(residuals) > goal) break;
    accuracy = finer_accuracy(*accuracy, error, limits.tolerance);
  }
  return {{residual, limits.max_iterations - left}, inverse.min_pivot()};
}

}  // namespace isolith
