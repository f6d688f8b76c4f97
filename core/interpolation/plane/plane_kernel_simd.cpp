#include "interpolation/plane/plane_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/plane/plane_kernel_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

double plane_kernel_sum_in_lanes(const PlaneKernel& kernel, const Point& place, std::span<const double> x,
                                 std::span<const double> y, std::span<const double> weights) {
  static_assert(plane_knot_multiple % lane_count == 0);
  const LaneTag tag;
  const Lanes rounding = all(kernel.rounding);
  const bool is_smooth = kernel.roughness < 1;
  Lanes smooth = all(0), rough = all(0);
  for (std::size_t i = 0; i < weights.size(); i += lane_count) {
    const Lanes dx = hn::Sub(hn::LoadU(tag, &x[i]), all(place.x)),
                dy = hn::Sub(hn::LoadU(tag, &y[i]), all(place.y));
    const Lanes squared = hn::MulAdd(dx, dx, hn::Mul(dy, dy)), weight = hn::LoadU(tag, &weights[i]);
    rough = hn::MulAdd(weight, hn::Sqrt(squared), rough);
    if (is_smooth)
      smooth =
          hn::MulAdd(weight, hn::Sub(hn::Sqrt(hn::MulAdd(rounding, rounding, squared)), rounding), smooth);
  }
  const Lanes sums = hn::MulAdd(all(kernel.smooth_weight()), smooth, hn::Mul(all(kernel.roughness), rough));
  return hn::GetLane(hn::SumOfLanes(tag, sums));
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(plane_kernel_sum_in_lanes);

double plane_kernel_sum(const PlaneKernel& kernel, const Point& place, std::span<const double> x,
                        std::span<const double> y, std::span<const double> weights) {
  return HWY_DYNAMIC_DISPATCH(plane_kernel_sum_in_lanes)(kernel, place, x, y, weights);
}

}  // namespace isolith
#endif
