#include <algorithm>
#include <numbers>

#include "simulation/sgs/lanes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/sgs/lanes_simd.cpp"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/cache_control.h>
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::sgs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Box and Muller's method, which gives two numbers for two random words.
void draw_normals_here(const Random& random, std::uint64_t first, std::size_t count, float* out) {
  constexpr std::size_t half = draw_size / 2;
  const hn::CappedTag<float, half> d;
  const hn::RebindToUnsigned<decltype(d)> du;
  const hn::RebindToSigned<decltype(d)> di;
  constexpr std::size_t at_once = 8 * draw_size;
  HWY_ALIGN std::uint32_t all_words[at_once];
  for (std::size_t done = 0; done < count; done += draw_size) {
    if (done % at_once == 0) random.fill((first + done) / 4, {all_words, std::min(at_once, count - done)});
    const std::uint32_t* words = all_words + done % at_once;
    for (std::size_t i = 0; i < half; i += hn::Lanes(d)) {
      const auto whole = hn::ConvertTo(d, hn::BitCast(di, hn::ShiftRight<1>(hn::Load(du, words + i))));
      const auto uniform = hn::Mul(hn::Add(whole, hn::Set(d, 0.5F)), hn::Set(d, 0x1p-31F));
      const auto radius = hn::Sqrt(hn::Abs(hn::Mul(hn::Set(d, 2), hn::Log(d, uniform))));
      const auto angle = hn::Mul(hn::ConvertTo(d, hn::BitCast(di, hn::Load(du, words + half + i))),
                                 hn::Set(d, std::numbers::pi_v<float> * 0x1p-31F));
      hn::StoreU(hn::Mul(radius, hn::Cos(d, angle)), d, out + done + i);
      hn::StoreU(hn::Mul(radius, hn::Sin(d, angle)), d, out + done + half + i);
    }
  }
}

template <std::size_t width>
void follow_plan_across(const sequential::Plan& plan, float* values) {
  const hn::CappedTag<float, width> d;
  const sequential::Term* terms = plan.terms.data();
  // The neighbours of the steps to come are fetched meanwhile, since few of them are in the cache.
  constexpr std::size_t lead = 96;
  const sequential::Term* const end = terms + plan.terms.size();
  for (const sequential::Step& step : plan.steps) {
    if (width > 4 && static_cast<std::size_t>(end - terms) > lead + step.terms) {
      for (std::size_t i = 0; i < step.terms; ++i) hwy::Prefetch(values + terms[lead + i].node * width);
      hwy::Prefetch(values + (&step)[1].node * width);
    }
    for (std::size_t lane = 0; lane < width; lane += hn::Lanes(d)) {
      float* const first = values + lane;
      auto even = hn::Set(d, step.from_samples);
      auto odd = hn::Mul(hn::Set(d, step.deviation), hn::LoadU(d, first + step.node * width));
      std::size_t i = 0;
      for (; i + 1 < step.terms; i += 2) {
        even = hn::MulAdd(hn::Set(d, terms[i].weight), hn::LoadU(d, first + terms[i].node * width), even);
        odd =
            hn::MulAdd(hn::Set(d, terms[i + 1].weight), hn::LoadU(d, first + terms[i + 1].node * width), odd);
      }
      if (i < step.terms) {
        even = hn::MulAdd(hn::Set(d, terms[i].weight), hn::LoadU(d, first + terms[i].node * width), even);
      }
      hn::StoreU(hn::Add(even, odd), d, first + step.node * width);
    }
    terms += step.terms;
  }
}

void follow_plan_here(const sequential::Plan& plan, std::size_t width, float* values) {
  if (width == 1) return follow_plan_across<1>(plan, values);
  if (width == 4) return follow_plan_across<4>(plan, values);
  if (width == 8) return follow_plan_across<8>(plan, values);
  follow_plan_across<16>(plan, values);
}

}  // namespace isolith::sgs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith::sgs {

HWY_EXPORT(draw_normals_here);
HWY_EXPORT(follow_plan_here);

void draw_normals(const Random& random, std::uint64_t first, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(draw_normals_here)(random, first, count, out);
}

void follow_plan(const sequential::Plan& plan, std::size_t width, float* values) {
  HWY_DYNAMIC_DISPATCH(follow_plan_here)(plan, width, values);
}

}  // namespace isolith::sgs
#endif
