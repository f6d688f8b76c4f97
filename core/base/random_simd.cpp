#include <algorithm>

#include "base/random.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/random_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Philox 4x32-10 for a node in each lane, with each word in the low half of 64 bits. Gives how many nodes
/// it did, which is a whole number of vectors.
std::size_t philox_in_lanes([[maybe_unused]] std::uint64_t seed,
                            [[maybe_unused]] std::array<std::uint32_t, 2> stream,
                            [[maybe_unused]] std::uint64_t first,
                            [[maybe_unused]] std::span<std::uint32_t> out) {
  std::size_t done = 0;
#if HWY_TARGET != HWY_SCALAR
  const hn::ScalableTag<std::uint64_t> d;
  const hn::Repartition<std::uint32_t, decltype(d)> halves;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  for (; 4 * (done + lanes) <= out.size(); done += lanes) {
    auto a = hn::Add(hn::Iota(d, 0), hn::Set(d, first + done)), b = hn::ShiftRight<32>(a);
    auto c = hn::Set(d, stream[0]), e = hn::Set(d, stream[1]);
    HWY_UNROLL(10) for (std::uint64_t round = 0; round < 10; ++round) {
      const auto left = hn::MulEven(hn::BitCast(halves, a), hn::Set(halves, 0xD2511F53));
      const auto right = hn::MulEven(hn::BitCast(halves, c), hn::Set(halves, 0xCD9E8D57));
      a = hn::Xor(hn::ShiftRight<32>(right), hn::Xor(b, hn::Set(d, seed + round * 0x9E3779B9)));
      c = hn::Xor(hn::ShiftRight<32>(left), hn::Xor(e, hn::Set(d, (seed >> 32) + round * 0xBB67AE85)));
      b = right;
      e = left;
    }
    HWY_ALIGN std::uint32_t low[2 * lanes], high[2 * lanes];
    hn::Store(hn::OddEven(hn::BitCast(halves, hn::ShiftLeft<32>(b)), hn::BitCast(halves, a)), halves, low);
    hn::Store(hn::OddEven(hn::BitCast(halves, hn::ShiftLeft<32>(e)), hn::BitCast(halves, c)), halves, high);
    HWY_UNROLL(8) for (std::size_t lane = 0; lane < lanes; ++lane) {
      hwy::CopyBytes<8>(low + 2 * lane, out.data() + 4 * (done + lane));
      hwy::CopyBytes<8>(high + 2 * lane, out.data() + 4 * (done + lane) + 2);
    }
  }
#endif
  return done;
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(philox_in_lanes);

void Random::fill(std::uint64_t first, std::span<std::uint32_t> out) const {
  std::size_t node = HWY_DYNAMIC_DISPATCH(philox_in_lanes)(
      seed_, {realization_, static_cast<std::uint32_t>(purpose_)}, first, out);
  for (; 4 * node < out.size(); ++node)
    std::copy_n(bits(first + node).begin(), std::min<std::size_t>(4, out.size() - 4 * node), &out[4 * node]);
}

}  // namespace isolith
#endif
