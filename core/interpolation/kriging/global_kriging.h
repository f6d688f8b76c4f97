#pragma once

#include <span>

#include "interpolation/kriging/dense_system.h"
#include "interpolation/kriging/iterative_system.h"

namespace isolith {

/// Kriging from all samples at once, in dual form: solved here, then cheap to evaluate. Few samples are
/// solved directly, and many by iteration to the problem's tolerance, in memory linear in their number.
class GlobalKriging {
 public:
  /// Whether the exact variance takes no more than about a minute of one core.
  [[nodiscard]] static bool affords_variance(std::size_t samples, std::size_t targets);

  /// A problem with the variance is solved directly. Throws ParameterError if it has too many samples.
  GlobalKriging(std::span<const Point> points, const FieldTable& values, KrigingProblem problem,
                Progress& progress);

  /// All no-data if the system is singular. Check convergence() too: a solve may stop short.
  [[nodiscard]] Kriged at(const Targets& targets, Progress& progress) const;
  [[nodiscard]] const Convergence& convergence() const { return convergence_; }
  /// Gives up the variance and, of many samples, the trees, which at() then makes again.
  void keep_little();

 private:
  /// Sets the field's points, spreads and first means. Gives the data less those means.
  [[nodiscard]] FieldTable load(std::span<const Point> points, const FieldTable& values);

  KrigingProblem problem_;
  DualField field_;
  std::optional<DenseSystem> dense_;
  Convergence convergence_;
  double min_pivot_ = 0;
};

}  // namespace isolith
