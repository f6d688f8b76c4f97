#pragma once

#include "interpolation/kriging/dual_field.h"

namespace isolith {

/// How far an iterative solve got.
struct Convergence {
  double residual = 0;  ///< the largest misfit at a sample, as a share of its field's spread
  int iterations = 0;   ///< 0 for a direct solve
};

struct IterationLimits {
  double tolerance;
  int max_iterations;
};

/// Sets the field's weights and completes its means, from the data less those means, by preconditioned
/// conjugate gradients on fast sums. Neighbours are chosen under `metric`. Gives the least pivot of the
/// preconditioner; if that shows a singular system, nothing is solved.
[[nodiscard]] std::pair<Convergence, double> solve_iteratively(const FieldTable& residuals,
                                                               const std::vector<Trend>& drifts,
                                                               const Metric& metric, IterationLimits limits,
                                                               DualField& field, Progress& progress);

}  // namespace isolith
