#include "base/random.h"

#include <Random123/philox.h>

#include <cmath>
#include <numbers>
#include <numeric>

namespace isolith {
namespace {

double open_unit(std::uint32_t high, std::uint32_t low) {
  const std::uint64_t mantissa = (std::uint64_t{high} << 32 | low) >> 12;
  return (static_cast<double>(mantissa) + 0.5) * 0x1p-52;
}

}  // namespace

std::array<std::uint32_t, 4> Random::bits(std::uint64_t node) const {
  const auto low = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
  const auto out =
      r123::Philox4x32()({{low(node), low(node >> 32), realization_, static_cast<std::uint32_t>(purpose_)}},
                         {{low(seed_), low(seed_ >> 32)}});
  return {out[0], out[1], out[2], out[3]};
}

double Random::uniform(std::uint64_t node) const {
  const auto b = bits(node);
  return open_unit(b[0], b[1]);
}

double Random::normal(std::uint64_t node) const {
  const auto b = bits(node);
  return std::sqrt(-2 * std::log(open_unit(b[0], b[1]))) *
         std::cos(2 * std::numbers::pi * open_unit(b[2], b[3]));
}

std::vector<std::uint32_t> Random::permutation(std::size_t count) const {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0U);
  // Partners are drawn a batch ahead, so that the cache misses of the swaps overlap.
  std::array<std::size_t, 64> partners{};
  for (std::size_t i = count; i > 1;) {
    const std::size_t batch = std::min(partners.size(), i - 1);
    for (std::size_t k = 0; k < batch; ++k) {
      partners[k] = std::min(i - k - 1, static_cast<std::size_t>(uniform(i - k) * (i - k)));
    }
    for (std::size_t k = 0; k < batch; ++k) std::swap(order[--i], order[partners[k]]);
  }
  return order;
}

}  // namespace isolith
