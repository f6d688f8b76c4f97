#include "simulation/summaries/running_sums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/summaries/running_sums_simd.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Takes whole vectors from place `i` on, and gives the place after them.
template <class Doubles>
HWY_INLINE std::size_t add_vectors(Doubles d, std::span<const float> values, std::size_t i, std::size_t begin,
                                   RunningSums& sums) {
  const hn::Rebind<float, Doubles> f;
  double* const sum = sums.sum.data() + begin;
  double* const squares = sums.squares.data() + begin;
  float* const first = sums.first.data() + begin;
  float* const count = sums.count.data() + begin;
  for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
    const auto value = hn::LoadU(f, values.data() + i);
    const auto known = hn::Eq(value, value);
    const auto before = hn::LoadU(f, count + i);
    const auto base =
        hn::IfThenElse(hn::And(known, hn::Eq(before, hn::Zero(f))), value, hn::LoadU(f, first + i));
    const auto difference =
        hn::Sub(hn::PromoteTo(d, hn::IfThenElse(known, value, base)), hn::PromoteTo(d, base));
    hn::StoreU(base, f, first + i);
    hn::StoreU(hn::Add(before, hn::IfThenElseZero(known, hn::Set(f, 1))), f, count + i);
    hn::StoreU(hn::Add(hn::LoadU(d, sum + i), difference), d, sum + i);
    hn::StoreU(hn::MulAdd(difference, difference, hn::LoadU(d, squares + i)), d, squares + i);
  }
  return i;
}

void add_values_to_sums(std::span<const float> values, std::size_t begin, RunningSums& sums) {
  const std::size_t done = add_vectors(hn::ScalableTag<double>(), values, 0, begin, sums);
  add_vectors(hn::CappedTag<double, 1>(), values, done, begin, sums);
}

void count_values_above(std::span<const float> values, float cutoff, std::int32_t* counts) {
  const hn::ScalableTag<float> f;
  const hn::RebindToSigned<decltype(f)> integers;
  std::size_t i = 0;
  for (; i + hn::Lanes(f) <= values.size(); i += hn::Lanes(f)) {
    const auto above = hn::VecFromMask(f, hn::Ge(hn::LoadU(f, values.data() + i), hn::Set(f, cutoff)));
    hn::StoreU(hn::Sub(hn::LoadU(integers, counts + i), hn::BitCast(integers, above)), integers, counts + i);
  }
  for (; i < values.size(); ++i) counts[i] += values[i] >= cutoff ? 1 : 0;
}

Ore sum_values_above(std::span<const double> values, double cutoff) {
  const hn::ScalableTag<double> d;
  auto even = hn::Zero(d);
  auto odd = hn::Zero(d);
  std::size_t count = 0;
  std::size_t i = 0;
  for (; i + 2 * hn::Lanes(d) <= values.size(); i += 2 * hn::Lanes(d)) {
    const auto a = hn::LoadU(d, values.data() + i);
    const auto b = hn::LoadU(d, values.data() + i + hn::Lanes(d));
    const auto a_above = hn::Ge(a, hn::Set(d, cutoff));
    const auto b_above = hn::Ge(b, hn::Set(d, cutoff));
    even = hn::Add(even, hn::IfThenElseZero(a_above, a));
    odd = hn::Add(odd, hn::IfThenElseZero(b_above, b));
    count += hn::CountTrue(d, a_above) + hn::CountTrue(d, b_above);
  }
  Ore ore{static_cast<double>(count), hn::GetLane(hn::SumOfLanes(d, hn::Add(even, odd)))};
  for (; i < values.size(); ++i) {
    if (values[i] >= cutoff) ore = {ore.amount + 1, ore.metal + values[i]};
  }
  return ore;
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(add_values_to_sums);
HWY_EXPORT(count_values_above);
HWY_EXPORT(sum_values_above);

void add_to_sums(std::span<const float> values, std::size_t begin, RunningSums& sums) {
  HWY_DYNAMIC_DISPATCH(add_values_to_sums)(values, begin, sums);
}

void count_above(std::span<const float> values, float cutoff, std::int32_t* counts) {
  HWY_DYNAMIC_DISPATCH(count_values_above)(values, cutoff, counts);
}

Ore ore_above(std::span<const double> values, double cutoff) {
  return HWY_DYNAMIC_DISPATCH(sum_values_above)(values, cutoff);
}

}  // namespace isolith
#endif
