#include "interpolation/algebra/covariance.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/algebra/covariance_block_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/covariance-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

void covariance_block_in_lanes(const Covariance& covariance, std::span<const Point> rows,
                               std::span<const Point> columns, bool with_nugget, double* out,
                               std::size_t stride) {
  const std::size_t count = (rows.size() + lane_count - 1) / lane_count;
  const std::size_t terms = covariance.terms.size();
  // The rows in each term's metric, then in world units.
  const LaneArray<LanePoint> points(count * (terms + 1));
  LanePoint* const world = &points[count * terms];
  for (std::size_t i = 0; i < count * lane_count; ++i)
    set_lane(world[i / lane_count], i % lane_count, rows[std::min(i, rows.size() - 1)]);
  for (std::size_t i = 0; i < count * terms; ++i)
    points[i] = in_metric(covariance.terms[i / count].metric, world[i % count]);

  const LaneArray<Lanes> sums(count);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const LanePoint from = all(columns[column]);
    sums.zero(count);
    for (std::size_t t = 0; t < terms; ++t) {
      const auto& term = covariance.terms[t];
      add_covariances(term, in_metric(term.metric, from), &points[count * t], count, 1, sums.data());
    }
    if (with_nugget && covariance.nugget > 0) add_nugget(covariance.nugget, from, world, count, sums.data());
    std::memcpy(out + column * stride, sums.data(), rows.size() * sizeof(double));
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(covariance_block_in_lanes);

void covariance_block(const Covariance& covariance, std::span<const Point> rows,
                      std::span<const Point> columns, bool with_nugget, double* out, std::size_t stride) {
  HWY_DYNAMIC_DISPATCH(covariance_block_in_lanes)(covariance, rows, columns, with_nugget, out, stride);
}

}  // namespace isolith
#endif
