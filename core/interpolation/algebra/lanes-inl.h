// Doubles and points in SIMD lanes. Included once for each instruction set, hence the guard that toggles.
#if defined(ISOLITH_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOLITH_LANES_INL_H
#undef ISOLITH_LANES_INL_H
#else
#define ISOLITH_LANES_INL_H
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <cstring>
#include <new>

#include "geometry/anisotropy.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using LaneTag = hn::ScalableTag<double>;
using Lanes = hn::Vec<LaneTag>;
inline constexpr std::size_t lane_count = hn::MaxLanes(LaneTag());

HWY_INLINE Lanes all(double value) { return hn::Set(LaneTag(), value); }

HWY_INLINE double lane_of(const Lanes& values, std::size_t lane) {
  double value;
  std::memcpy(&value, reinterpret_cast<const char*>(&values) + lane * sizeof value, sizeof value);
  return value;
}

HWY_INLINE void set_lane(Lanes& values, std::size_t lane, double value) {
  std::memcpy(reinterpret_cast<char*>(&values) + lane * sizeof value, &value, sizeof value);
}

/// A different point in each lane.
struct LanePoint {
  Lanes x, y, z;
};

HWY_INLINE LanePoint all(const Point& p) { return {all(p.x), all(p.y), all(p.z)}; }

HWY_INLINE void set_lane(LanePoint& points, std::size_t lane, const Point& p) {
  set_lane(points.x, lane, p.x);
  set_lane(points.y, lane, p.y);
  set_lane(points.z, lane, p.z);
}

HWY_INLINE Lanes squared_distance(const LanePoint& a, const LanePoint& b) {
  const Lanes x = a.x - b.x, y = a.y - b.y, z = a.z - b.z;
  return hn::MulAdd(z, z, hn::MulAdd(y, y, x * x));
}

HWY_INLINE Lanes along(const Point& axis, const LanePoint& p) {
  return hn::MulAdd(all(axis.z), p.z, hn::MulAdd(all(axis.y), p.y, all(axis.x) * p.x));
}

HWY_INLINE LanePoint in_metric(const Metric& metric, const LanePoint& p) {
  return {along(metric.rows[0], p), along(metric.rows[1], p), along(metric.rows[2], p)};
}

/// Aligned room for Lanes or LanePoints, not initialised.
template <class T>
class LaneArray {
 public:
  explicit LaneArray(std::size_t size)
      : memory_(hwy::AllocateAligned<double>((size + 1) * (sizeof(T) / sizeof(double)))) {
    if (!memory_) throw std::bad_alloc();
  }
  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(memory_.get()); }
  T& operator[](std::size_t i) const { return data()[i]; }
  void zero(std::size_t count) const { std::memset(memory_.get(), 0, count * sizeof(T)); }

 private:
  hwy::AlignedFreeUniquePtr<double[]> memory_;
};

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
