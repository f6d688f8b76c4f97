#pragma once

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/algebra/kriging_problem.h"
#include "interpolation/fast_summation/skeleton_tree.h"

namespace isolith {

/// Kriged fields in dual form: a mean, plus a weighted sum of covariances with the samples.
struct DualField {
  Covariance covariance;
  Point origin;
  std::vector<Point> points;      ///< relative to the origin, as the means are
  std::vector<double> spreads{};  ///< of each field's data, which errors are measured against
  std::vector<Trend> means{};
  FieldTable weights{};  ///< a row for each point
  /// The points' tree for each structure, where a solve has made them, and the accuracy that it needed.
  std::vector<SkeletonTree> trees{};
  double accuracy = 0;
  std::vector<Drift> drifts{};  ///< of each field, where they differ

  /// How many of a system's `terms` of drift, the constant first, a field takes.
  [[nodiscard]] std::size_t drift_terms(std::size_t field, std::size_t terms) const {
    return field < drifts.size() && drifts[field] == Drift::constant ? std::min<std::size_t>(terms, 1)
                                                                     : terms;
  }

  [[nodiscard]] std::vector<SkeletonTree> make_trees(double to_accuracy, Progress& progress) const;
  /// The largest of some errors, a column for each field, as a share of the field's spread.
  [[nodiscard]] double worst_share(const FieldTable& errors) const;
};

/// The accuracy of skeletons with which a fast sum usually keeps well within `tolerance`.
[[nodiscard]] double first_accuracy(const Covariance& covariance, double tolerance);
/// The one to try next, after `accuracy` gave too large an `error`. Empty once rounding is the limit.
[[nodiscard]] std::optional<double> finer_accuracy(double accuracy, double error, double tolerance);

/// The fields' means over the problem's support at each target. Many targets are summed fast, and some of
/// them checked against the direct sum to the problem's tolerance.
[[nodiscard]] FieldTable evaluate_dual(const DualField& field, const Targets& targets,
                                       const KrigingProblem& problem, Progress& progress);

}  // namespace isolith
