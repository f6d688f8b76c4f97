#include "interpolation/potential/probe.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/potential/probe_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

HWY_INLINE Lanes lane_dot(const LanePoint& a, const LanePoint& b) {
  return hn::MulAdd(a.z, b.z, hn::MulAdd(a.y, b.y, a.x * b.x));
}

HWY_INLINE void add_scaled(LanePoint& sum, const LanePoint& p, Lanes scale) {
  sum = {hn::MulAdd(p.x, scale, sum.x), hn::MulAdd(p.y, scale, sum.y), hn::MulAdd(p.z, scale, sum.z)};
}

/// The covariance at a lag h. Its gradient is slope() h, and its Hessian slope() I + bend() h hᵀ.
struct CubicLag {
  LanePoint h;
  Lanes r2, r;

  HWY_INLINE CubicLag(const LanePoint& to, const Point& from)
      : h{to.x - all(from.x), to.y - all(from.y), to.z - all(from.z)},
        r2(hn::Min(lane_dot(h, h), all(1))),
        r(hn::Sqrt(r2)) {}

  HWY_INLINE Lanes value() const {
    const Lanes odd = hn::MulAdd(hn::MulAdd(r2, all(0.75), all(-3.5)), r2, all(8.75));
    return hn::MulAdd(hn::MulAdd(odd, r, all(-7)), r2, all(1));
  }
  HWY_INLINE Lanes slope() const {
    return hn::MulAdd(hn::MulAdd(hn::MulAdd(r2, all(5.25), all(-17.5)), r2, all(26.25)), r, all(-14));
  }
  HWY_INLINE Lanes bend() const {
    const Lanes rest = all(1) - r2;
    return all(26.25) * rest * rest / hn::Max(r, all(1e-30));
  }
};

struct LaneProbe {
  LanePoint place, direction;
  Lanes weight;
};

void probe_covariances_in_lanes(std::span<const Probe> rows, std::span<const Probe> columns, double* out) {
  const std::size_t count = (rows.size() + lane_count - 1) / lane_count;
  const LaneArray<LaneProbe> packed(count);
  for (std::size_t i = 0; i < count * lane_count; ++i) {
    const Probe& row = rows[std::min(i, rows.size() - 1)];
    set_lane(packed[i / lane_count].place, i % lane_count, row.place);
    set_lane(packed[i / lane_count].direction, i % lane_count, row.direction);
    set_lane(packed[i / lane_count].weight, i % lane_count, row.weight);
  }
  const LaneArray<Lanes> sums(count);
  for (const Probe& column : columns) {
    const bool directed = column.direction != Point{};
    for (std::size_t i = 0; i < count; ++i) {
      const LaneProbe& row = packed[i];
      const CubicLag lag(row.place, column.place);
      const Lanes slope = lag.slope(), of_row = lane_dot(lag.h, row.direction);
      sums[i] = hn::MulAdd(lag.value(), row.weight, slope * of_row) * all(column.weight);
      if (!directed) continue;
      const Lanes of_column = along(column.direction, lag.h);
      sums[i] -= hn::MulAdd(slope, hn::MulAdd(row.weight, of_column, along(column.direction, row.direction)),
                            lag.bend() * of_row * of_column);
    }
    std::memcpy(out, sums.data(), rows.size() * sizeof(double));
    out += rows.size();
  }
}

template <bool with_gradient>
HWY_INLINE Lanes sum_probes(std::span<const Probe> probes, const LanePoint& place, LanePoint& gradient) {
  Lanes sum = all(0);
  for (const Probe& probe : probes) {
    const CubicLag lag(place, probe.place);
    if (probe.weight != 0) {
      sum = hn::MulAdd(lag.value(), all(probe.weight), sum);
      if constexpr (with_gradient) add_scaled(gradient, lag.h, lag.slope() * all(probe.weight));
      continue;
    }
    const Lanes slope = lag.slope(), reach = along(probe.direction, lag.h);
    sum = hn::NegMulAdd(slope, reach, sum);
    if constexpr (with_gradient) {
      add_scaled(gradient, all(probe.direction), hn::Neg(slope));
      add_scaled(gradient, lag.h, hn::Neg(lag.bend() * reach));
    }
  }
  return sum;
}

void probe_sums_in_lanes(std::span<const Probe> probes, std::span<const Point> places, double* values,
                         Point* gradients) {
  for (std::size_t first = 0; first < places.size(); first += lane_count) {
    const std::size_t count = std::min(lane_count, places.size() - first);
    LanePoint place = all(places[first]), gradient = all(Point{});
    for (std::size_t lane = 1; lane < count; ++lane) set_lane(place, lane, places[first + lane]);
    const Lanes sum =
        gradients ? sum_probes<true>(probes, place, gradient) : sum_probes<false>(probes, place, gradient);
    for (std::size_t lane = 0; lane < count; ++lane) {
      values[first + lane] = lane_of(sum, lane);
      if (!gradients) continue;
      gradients[first + lane] = {lane_of(gradient.x, lane), lane_of(gradient.y, lane),
                                 lane_of(gradient.z, lane)};
    }
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(probe_covariances_in_lanes);
HWY_EXPORT(probe_sums_in_lanes);

void probe_covariances(std::span<const Probe> rows, std::span<const Probe> columns, double* out) {
  HWY_DYNAMIC_DISPATCH(probe_covariances_in_lanes)(rows, columns, out);
}

void probe_sums(std::span<const Probe> probes, std::span<const Point> places, double* values,
                Point* gradients) {
  HWY_DYNAMIC_DISPATCH(probe_sums_in_lanes)(probes, places, values, gradients);
}

}  // namespace isolith
#endif
