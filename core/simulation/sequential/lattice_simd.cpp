#include "simulation/sequential/lattice.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/sequential/lattice_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::sequential::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

std::size_t walk_in_lanes(const std::int32_t* here, std::span<const std::int32_t> jumps, std::int32_t turn,
                          std::size_t wanted, std::int32_t* out) {
  const hn::CappedTag<std::int32_t, walk_stride> d;
  auto places = hn::Iota(d, 0);
  std::size_t count = 0;
  for (std::size_t first = 0; first < jumps.size() && count < wanted; first += hn::Lanes(d)) {
    const auto turns = hn::GatherIndex(d, here, hn::LoadU(d, jumps.data() + first));
    const auto earlier = hn::Lt(turns, hn::Set(d, turn));
    hn::StoreU(hn::Compress(places, earlier), d, out + count);
    count += hn::CountTrue(d, earlier);
    places = hn::Add(places, hn::Set(d, static_cast<std::int32_t>(hn::Lanes(d))));
  }
  return count;
}

}  // namespace isolith::sequential::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith::sequential {

HWY_EXPORT(walk_in_lanes);

std::size_t walk_lattice(const std::int32_t* here, std::span<const std::int32_t> jumps, std::int32_t turn,
                         std::size_t wanted, std::int32_t* out) {
  return HWY_DYNAMIC_DISPATCH(walk_in_lanes)(here, jumps, turn, wanted, out);
}

}  // namespace isolith::sequential
#endif
