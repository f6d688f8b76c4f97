#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "interpolation/algebra/covariance.h"

namespace isolith {

/// A sparse U with UᵀU close to the inverse of the covariance matrix (Vecchia, 1988; Schäfer, Katzfuss and
/// Owhadi, 2021). The points are ranked from coarse to fine, and a row of U is the error of kriging one
/// from some near it and before it, scaled to a variance of 1.
class InverseFactor {
 public:
  /// Quickest if points that are close in space are close in the list.
  InverseFactor(const Covariance& covariance, const Metric& metric, std::span<const Point> points,
                Progress& progress);

  /// UᵀU times each column.
  [[nodiscard]] FieldTable times(const FieldTable& columns) const;
  /// The least kriging variance, as a share of the whole. Near 0, the matrix is singular.
  [[nodiscard]] double min_pivot() const;

 private:
  void find_neighbours(const std::vector<Point>& points, Progress& progress);

  std::size_t width_;
  double whole_;
  std::vector<std::uint32_t> columns_;  ///< `width_` for each point. The last is itself, as are unused ones
  std::vector<double> entries_;
};

/// Fills in rows of the factor from their columns, with one system in each SIMD lane.
void solve_factor_rows(const Covariance& covariance, std::span<const Point> points, std::size_t width,
                       std::span<const std::uint32_t> columns, double* entries);

}  // namespace isolith
