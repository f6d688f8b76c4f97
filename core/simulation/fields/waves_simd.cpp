#include <algorithm>

#include "simulation/fields/waves.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/fields/waves_simd.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, wave_tile_columns / 2> floats;
constexpr hn::CappedTag<double, wave_tile_columns / 2> doubles;
using Floats = hn::Vec<decltype(floats)>;

/// cos 2πt for t from -1/2 to 1/2: a least-squares fit at Chebyshev nodes, good to 1e-8.
HWY_INLINE Floats cos_turns(Floats t) {
  const auto square = hn::Mul(t, t);
  auto sum = hn::MulAdd(hn::Set(floats, 6.52865816F), square, hn::Set(floats, -25.9675992F));
  sum = hn::MulAdd(sum, square, hn::Set(floats, 60.167631F));
  sum = hn::MulAdd(sum, square, hn::Set(floats, -85.4501395F));
  sum = hn::MulAdd(sum, square, hn::Set(floats, 64.9391175F));
  sum = hn::MulAdd(sum, square, hn::Set(floats, -19.7392045F));
  return hn::MulAdd(sum, square, hn::Set(floats, 1.0F));
}

/// The angles of some waves at a place, in turns from -1/2 to 1/2.
HWY_INLINE void wave_angles(const Waves& waves, std::size_t first, std::size_t count, const Point& place,
                            bool with_phase, float* HWY_RESTRICT angles) {
  const hn::Rebind<float, decltype(doubles)> narrow;
  const double* const x = waves.x.data() + first;
  const double* const y = waves.y.data() + first;
  const double* const z = waves.z.data() + first;
  const double* const phase = waves.phase.data() + first;
  const auto east = hn::Set(doubles, place.x);
  const auto north = hn::Set(doubles, place.y);
  const auto up = hn::Set(doubles, place.z);
  for (std::size_t w = 0; w < count; w += hn::Lanes(doubles)) {
    auto t = hn::MulAdd(hn::LoadU(doubles, x + w), east,
                        with_phase ? hn::LoadU(doubles, phase + w) : hn::Zero(doubles));
    t = hn::MulAdd(hn::LoadU(doubles, y + w), north, t);
    t = hn::MulAdd(hn::LoadU(doubles, z + w), up, t);
    hn::StoreU(hn::DemoteTo(narrow, hn::Sub(t, hn::Round(t))), narrow, angles + w);
  }
}

void sum_waves_at(const Waves& waves, std::span<const Point> places, std::span<float> sums) {
  constexpr std::size_t maximum = 512;  // so many waves stay in the first-level cache
  HWY_ALIGN float angles[maximum];
  std::fill(sums.begin(), sums.end(), 0.0F);
  for (std::size_t first = 0; first < waves.size(); first += maximum) {
    const std::size_t count = std::min(maximum, waves.size() - first);
    const float* const amplitude = waves.amplitude.data() + first;
    for (std::size_t i = 0; i < places.size(); ++i) {
      wave_angles(waves, first, count, places[i], true, angles);
      auto sum = hn::Zero(floats);
      for (std::size_t w = 0; w < count; w += hn::Lanes(floats)) {
        sum = hn::MulAdd(cos_turns(hn::Load(floats, angles + w)), hn::LoadU(floats, amplitude + w), sum);
      }
      sums[i] += hn::GetLane(hn::SumOfLanes(floats, sum));
    }
  }
}

void wave_terms_at(const Waves& waves, const Point& place, bool with_phase, float* terms) {
  const std::size_t count = waves.size();
  wave_angles(waves, 0, count, place, with_phase, terms);
  for (std::size_t w = 0; w < count; w += hn::Lanes(floats)) {
    const auto t = hn::LoadU(floats, terms + w);
    const auto behind = hn::Sub(t, hn::Set(floats, 0.25F));
    hn::StoreU(cos_turns(t), floats, terms + w);
    hn::StoreU(cos_turns(hn::Sub(behind, hn::Round(behind))), floats, terms + count + w);
  }
}

void multiply_tile(const float* rows, const float* columns, std::size_t terms, float* tile) {
  static_assert(wave_tile_rows == 4);
  const std::size_t lanes = hn::Lanes(floats);
  for (std::size_t c = 0; c < wave_tile_columns; c += 2 * lanes) {
    const auto zero = hn::Zero(floats);
    Floats left[wave_tile_rows] = {zero, zero, zero, zero};
    Floats right[wave_tile_rows] = {zero, zero, zero, zero};
    for (std::size_t t = 0; t < terms; ++t) {
      const auto a = hn::LoadU(floats, columns + t * wave_tile_columns + c);
      const auto b = hn::LoadU(floats, columns + t * wave_tile_columns + c + lanes);
      HWY_UNROLL(4)
      for (std::size_t r = 0; r < wave_tile_rows; ++r) {
        const auto factor = hn::Set(floats, rows[r * terms + t]);
        left[r] = hn::MulAdd(factor, a, left[r]);
        right[r] = hn::MulAdd(factor, b, right[r]);
      }
    }
    HWY_UNROLL(4)
    for (std::size_t r = 0; r < wave_tile_rows; ++r) {
      hn::StoreU(left[r], floats, tile + r * wave_tile_columns + c);
      hn::StoreU(right[r], floats, tile + r * wave_tile_columns + c + lanes);
    }
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(sum_waves_at);
HWY_EXPORT(wave_terms_at);
HWY_EXPORT(multiply_tile);

void sum_waves(const Waves& waves, std::span<const Point> places, std::span<float> sums) {
  HWY_DYNAMIC_DISPATCH(sum_waves_at)(waves, places, sums);
}

void wave_terms(const Waves& waves, const Point& place, bool with_phase, std::span<float> terms) {
  HWY_DYNAMIC_DISPATCH(wave_terms_at)(waves, place, with_phase, terms.data());
}

void multiply_wave_tile(const float* rows, const float* columns, std::size_t terms, float* tile) {
  HWY_DYNAMIC_DISPATCH(multiply_tile)(rows, columns, terms, tile);
}

}  // namespace isolith
#endif
