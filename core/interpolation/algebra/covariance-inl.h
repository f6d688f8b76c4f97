// Covariances in SIMD lanes. Included once for each instruction set, hence the guard that toggles.
#if defined(ISOLITH_COVARIANCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOLITH_COVARIANCE_INL_H
#undef ISOLITH_COVARIANCE_INL_H
#else
#define ISOLITH_COVARIANCE_INL_H
#endif

#include <hwy/highway.h>

#include "interpolation/algebra/covariance.h"
#include "interpolation/algebra/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

/// exp(-x) for x >= 0, to a relative 1e-15, in half the operations of Highway's general Exp.
/// It stays at exp(-60) past 60, which keeps slow subnormal numbers out of the factorization.
HWY_INLINE Lanes decay(Lanes x) {
  const hn::RebindToSigned<LaneTag> integers;
  x = hn::Min(x, all(60));
  // Adding 1.5 * 2^52 rounds to a whole number n, which lands in the low bits.
  const Lanes shifted = hn::NegMulAdd(x, all(1.4426950408889634), all(0x1.8p52));
  const Lanes n = shifted - all(0x1.8p52);
  const Lanes r = hn::NegMulAdd(n, all(1.9082149292705877e-10), hn::NegMulSub(n, all(0.6931471803691238), x));
  // Taylor's series to r^12, in Estrin's order for a short chain of dependencies.
  const Lanes r2 = r * r, r4 = r2 * r2;
  const Lanes low = hn::MulAdd(hn::MulAdd(r, all(1.0 / 6), all(0.5)), r2, r + all(1));
  const Lanes middle = hn::MulAdd(hn::MulAdd(r, all(1.0 / 5040), all(1.0 / 720)), r2,
                                  hn::MulAdd(r, all(1.0 / 120), all(1.0 / 24)));
  const Lanes high = hn::MulAdd(hn::MulAdd(r, all(1.0 / 39916800), all(1.0 / 3628800)), r2,
                                hn::MulAdd(r, all(1.0 / 362880), all(1.0 / 40320)));
  const Lanes series =
      hn::MulAdd(hn::MulAdd(hn::MulAdd(r4, all(1.0 / 479001600), high), r4, middle), r4, low);
  return hn::BitCast(LaneTag(),
                     hn::BitCast(integers, series) + hn::ShiftLeft<52>(hn::BitCast(integers, shifted)));
}

/// The polynomial that a spherical or cubic correlation is up to its range.
template <Shape shape>
HWY_INLINE Lanes within_range(Lanes r, Lanes r2) {
  if constexpr (shape == Shape::spherical) return hn::MulAdd(hn::MulAdd(r2, all(0.5), all(-1.5)), r, all(1));
  const Lanes odd = hn::MulAdd(hn::MulAdd(r2, all(0.75), all(-3.5)), r2, all(8.75));
  return hn::MulAdd(hn::MulAdd(odd, r, all(-7)), r2, all(1));
}

/// A term's correlation at a squared distance in its own metric.
template <Shape shape>
HWY_INLINE Lanes correlation(const Covariance::Term& term, Lanes r2) {
  if constexpr (shape == Shape::gaussian) {
    return decay(r2 * all(3));
  } else if constexpr (shape == Shape::exponential) {
    return decay(hn::Sqrt(r2) * all(3));
  } else if constexpr (shape == Shape::linear) {
    return all(term.level) - hn::Sqrt(r2);
  } else if constexpr (shape == Shape::matern) {
    const double smoothness = term.structure.smoothness;
    const Lanes t = hn::Min(hn::Sqrt(r2) * all(term.scale), all(60));
    return hn::MulAdd(hn::MulAdd(t, all(smoothness > 2 ? 1.0 / 3 : 0), all(smoothness > 1 ? 1 : 0)), t,
                      all(1)) *
           decay(t);
  } else {
    r2 = hn::Min(r2, all(1));
    return within_range<shape>(hn::Sqrt(r2), r2);
  }
}

template <Shape shape>
HWY_INLINE void add_covariances_of(const Covariance::Term& term, const LanePoint& from,
                                   const LanePoint* HWY_RESTRICT to, std::size_t count, double weight,
                                   Lanes* HWY_RESTRICT out) {
  const Lanes factor = all(weight * term.structure.contribution);
  for (std::size_t i = 0; i < count; ++i)
    out[i] = hn::MulAdd(correlation<shape>(term, squared_distance(from, to[i])), factor, out[i]);
}

/// Adds `weight` times the term's covariance between `from` and each of `to`, all in the term's metric.
inline void add_covariances(const Covariance::Term& term, const LanePoint& from, const LanePoint* to,
                            std::size_t count, double weight, Lanes* out) {
  switch (term.structure.shape) {
    case Shape::spherical:
      return add_covariances_of<Shape::spherical>(term, from, to, count, weight, out);
    case Shape::exponential:
      return add_covariances_of<Shape::exponential>(term, from, to, count, weight, out);
    case Shape::gaussian:
      return add_covariances_of<Shape::gaussian>(term, from, to, count, weight, out);
    case Shape::cubic:
      return add_covariances_of<Shape::cubic>(term, from, to, count, weight, out);
    case Shape::matern:
      return add_covariances_of<Shape::matern>(term, from, to, count, weight, out);
    case Shape::linear:
      return add_covariances_of<Shape::linear>(term, from, to, count, weight, out);
  }
}

/// Adds the nugget where `from` is the same place as one of `to`, in world units.
inline void add_nugget(double nugget, const LanePoint& from, const LanePoint* to, std::size_t count,
                       Lanes* out) {
  for (std::size_t i = 0; i < count; ++i) {
    out[i] +=
        hn::IfThenElseZero(hn::Le(squared_distance(from, to[i]), all(same_place * same_place)), all(nugget));
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
