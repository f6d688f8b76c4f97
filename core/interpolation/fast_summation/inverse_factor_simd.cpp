#include "interpolation/algebra/kriging_problem.h"
#include "interpolation/fast_summation/inverse_factor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/fast_summation/inverse_factor_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/covariance-inl.h"
#include "interpolation/algebra/lane_cholesky-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

// With the point itself last in its system L Lᵀ, its row is the last row of L⁻¹.
void solve_factor_rows_in_lanes(const Covariance& covariance, std::span<const Point> points,
                                std::size_t width, std::span<const std::uint32_t> columns, double* entries) {
  const std::size_t rows = columns.size() / width;
  const double whole = covariance.at_zero();
  const LaneArray<LanePoint> world(width), scaled(width);
  const LaneArray<Lanes> matrix(row_start(width)), solved(width);
  for (std::size_t first = 0; first < rows; first += lane_count) {
    matrix.zero(row_start(width));
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      const auto row = columns.subspan(std::min(first + lane, rows - 1) * width, width);
      for (std::size_t i = 0; i < width; ++i) {
        set_lane(world[i], lane, points[row[i]]);
        if (row[i] != row.back() || i + 1 == width) set_lane(matrix[row_start(i) + i], lane, whole);
      }
    }
    for (const auto& term : covariance.terms) {
      for (std::size_t i = 0; i < width; ++i) {
        scaled[i] = in_metric(term.metric, world[i]);
        add_covariances(term, scaled[i], scaled.data(), i, 1, &matrix[row_start(i)]);
      }
    }
    factor_lanes(matrix.data(), width, pivot_floor * whole);
    solved.zero(width);
    solved[width - 1] = all(1);
    backward_lanes(matrix.data(), width, solved.data());
    for (std::size_t lane = 0; lane < lane_count && first + lane < rows; ++lane) {
      for (std::size_t i = 0; i < width; ++i) entries[(first + lane) * width + i] = lane_of(solved[i], lane);
    }
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(solve_factor_rows_in_lanes);

void solve_factor_rows(const Covariance& covariance, std::span<const Point> points, std::size_t width,
                       std::span<const std::uint32_t> columns, double* entries) {
  HWY_DYNAMIC_DISPATCH(solve_factor_rows_in_lanes)(covariance, points, width, columns, entries);
}

}  // namespace isolith
#endif
