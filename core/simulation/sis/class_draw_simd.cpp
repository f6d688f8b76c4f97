#include "simulation/sis/class_draw.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/sis/class_draw_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::sis::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t width = sequential::batch_size;
/// An excess is taken as a share of the steps so far and so many more, so that the first few do not steer
/// much.
constexpr std::size_t head_start = 300;
using Tag = hn::CappedTag<float, width>;
using Floats = hn::Vec<Tag>;
constexpr Tag d;
constexpr hn::RebindToSigned<Tag> di;
constexpr hn::Rebind<Class, Tag> dc;

HWY_INLINE Floats all(float value) { return hn::Set(d, value); }

/// The weight where a neighbour's indicator is 1, and 0 elsewhere.
template <bool cumulative>
HWY_INLINE Floats weighted(const sequential::Term& term, const Class* classes, int indicator) {
  const auto in = hn::PromoteTo(di, hn::LoadU(dc, classes + term.node * width));
  const auto holds = cumulative ? hn::Lt(in, hn::Set(di, indicator + 1)) : hn::Eq(in, hn::Set(di, indicator));
  return hn::IfThenElseZero(hn::RebindMask(d, holds), all(term.weight));
}

template <bool cumulative>
HWY_INLINE Floats kriged(const sequential::Term* terms, std::size_t count, const Class* classes,
                         int indicator, float base) {
  Floats even = all(base), odd = all(0);
  std::size_t i = 0;
  for (; i + 1 < count; i += 2) {
    even += weighted<cumulative>(terms[i], classes, indicator);
    odd += weighted<cumulative>(terms[i + 1], classes, indicator);
  }
  if (i < count) even += weighted<cumulative>(terms[i], classes, indicator);
  return even + odd;
}

/// From cumulative probabilities to those of the classes, which are one more.
HWY_INLINE void to_classes(Floats* p, std::size_t thresholds) {
  p[thresholds] = all(1);
  for (std::size_t k = thresholds; k > 0; --k) p[k] -= p[k - 1];
}

/// GSLIB's correction for thresholds: the mean of an upward and a downward pass.
HWY_INLINE void order_thresholds(Floats* p, std::size_t thresholds) {
  Floats downward[no_class];
  Floats bound = all(1);
  for (std::size_t k = thresholds; k-- > 0;) downward[k] = bound = hn::Min(bound, p[k]);
  bound = all(0);
  for (std::size_t k = 0; k < thresholds; ++k) {
    bound = hn::Max(bound, p[k]);
    p[k] = all(0.5F) * (bound + downward[k]);
  }
}

HWY_INLINE void scale_to_one(Floats* p, std::size_t classes, const Floats* otherwise) {
  Floats sum = all(0);
  for (std::size_t k = 0; k < classes; ++k) sum += p[k];
  const Floats factor = all(1) / hn::Max(sum, all(1e-12F));
  for (std::size_t k = 0; k < classes; ++k)
    p[k] = hn::IfThenElse(sum > all(1e-12F), p[k] * factor, otherwise[k]);
}

/// Makes each class less likely by `gain` times its excess so far, over its share. What is impossible stays
/// so.
HWY_INLINE void steer(Floats* p, const DrawRules& rules, const float* excess, float gain,
                      const Floats* otherwise) {
  for (std::size_t k = 0; k < rules.shares.size(); ++k) {
    const Floats push = hn::LoadU(d, excess + k * width) * all(gain / std::max(rules.shares[k], 1e-4F));
    // 1 - push while it is small, and always above 0.
    const Floats size = all(1) + hn::Abs(push);
    p[k] *= hn::IfThenElse(push > all(0), all(1) / size, size);
  }
  scale_to_one(p, rules.shares.size(), otherwise);
}

HWY_INLINE void add_to(float* sums, Floats more) { hn::StoreU(hn::LoadU(d, sums) + more, d, sums); }

HWY_INLINE Floats drawn_class(const Floats* p, std::size_t classes, Floats uniform) {
  Floats drawn = all(0);
  for (std::size_t k = 0; k < classes; ++k) {
    drawn = hn::IfThenElse(hn::And(p[k] > all(0), uniform >= all(0)), all(static_cast<float>(k)), drawn);
    uniform -= p[k];
  }
  return drawn;
}

template <bool cumulative>
void draw_lanes(const IndicatorPlan& plan, const DrawRules& rules, const float* uniforms, std::size_t lane,
                ClassBatch& batch) {
  const std::size_t indicators = rules.model_of.size(), count = rules.shares.size();
  Class* const classes = batch.classes.data() + lane;
  float *const added = batch.added.data() + lane, *const surplus = batch.surplus.data() + lane;
  Floats raw[no_class], p[no_class], prior[no_class];
  const auto& steps = plan.of_model[0].steps;
  for (std::size_t i = 0, first_term = 0; i < steps.size(); first_term += steps[i++].terms) {
    for (std::size_t k = 0; k < indicators; ++k) {
      raw[k] = kriged<cumulative>(plan.of_model[rules.model_of[k]].terms.data() + first_term, steps[i].terms,
                                  classes, static_cast<int>(k), plan.bases[i * indicators + k]);
      p[k] = hn::Min(hn::Max(raw[k], all(0)), all(1));
      prior[k] = all(plan.means[i * indicators + k]);
    }
    if (cumulative) {
      order_thresholds(p, indicators);
      for (Floats* each : {raw, p, prior}) to_classes(each, indicators);
    }
    const float per_step = 1.0F / static_cast<float>(plan.first_step + i + head_start);
    steer(p, rules, added, rules.balance_gain * per_step, prior);
    // With a variogram for each category the estimates do not sum to 1, and that is no category's excess.
    Floats lacking = all(1);
    for (std::size_t k = 0; k < count; ++k) lacking -= raw[k];
    for (std::size_t k = 0; k < count; ++k) add_to(added + k * width, p[k] - raw[k] - lacking * prior[k]);
    if (rules.servo_gain > 0) steer(p, rules, surplus, rules.servo_gain * per_step, prior);
    const Floats drawn = drawn_class(p, count, hn::LoadU(d, uniforms + i * width + lane));
    hn::StoreU(hn::DemoteTo(dc, hn::ConvertTo(di, drawn)), dc, classes + steps[i].node * width);
    for (std::size_t k = 0; k < count && rules.servo_gain > 0; ++k)
      add_to(surplus + k * width, hn::IfThenElseZero(drawn == all(static_cast<float>(k)), all(1)) - prior[k]);
  }
}

}  // namespace

void draw_classes_here(const IndicatorPlan& plan, const DrawRules& rules, ClassBatch& batch) {
  const std::size_t steps = plan.of_model[0].steps.size();
  // A plan starts at a multiple of four steps, which share 128 random bits.
  std::vector<float> uniforms(steps * width);
  std::vector<std::uint32_t> words(steps);
  for (std::size_t lane = 0; lane < batch.randoms.size(); ++lane) {
    batch.randoms[lane].fill((std::uint64_t{rules.stream} << 32) + plan.first_step / 4, words);
    for (std::size_t i = 0; i < steps; ++i)
      uniforms[i * width + lane] = (static_cast<float>(words[i] >> 9) + 0.5F) * 0x1p-23F;
  }
  for (std::size_t lane = 0; lane < batch.randoms.size(); lane += hn::Lanes(d))
    (rules.cumulative ? draw_lanes<true> : draw_lanes<false>)(plan, rules, uniforms.data(), lane, batch);
}

}  // namespace isolith::sis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith::sis {

HWY_EXPORT(draw_classes_here);

void draw_classes(const IndicatorPlan& plan, const DrawRules& rules, ClassBatch& batch) {
  HWY_DYNAMIC_DISPATCH(draw_classes_here)(plan, rules, batch);
}

}  // namespace isolith::sis
#endif
