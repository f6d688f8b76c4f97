#pragma once

#include <algorithm>
#include <cstdint>

#include "base/random.h"
#include "geometry/anisotropy.h"

namespace isolith {

/// A smooth Gaussian field of mean 0 and variance 1 that costs a few nanoseconds a place. It is one periodic
/// lattice, turned and shifted at random. Its correlation is about exp(-h²), and it repeats after 16 units,
/// though not along any direction that two patterns share.
class NoisePattern {
 public:
  /// How many nodes of a random stream it takes.
  static constexpr std::uint64_t nodes = 7;

  /// `metric` measures h. It may be singular, for a field that is constant along a line.
  NoisePattern(const Metric& metric, const Random& random, std::uint64_t first_node);

  [[nodiscard]] float at(const Point& place) const {
    const Point cells = turned_(place) + shift_;
    std::size_t corner = 0;
    std::array<float, 3> share{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto fixed =
          static_cast<std::uint64_t>(static_cast<std::int64_t>(std::clamp(cells[axis], -1e13, 1e13) * 65536));
      corner = corner * (side + 1) + (fixed >> 16U) % side;
      share[axis] = static_cast<float>(fixed % 65536) / 65536;
    }
    const auto mix = [](float a, float b, float t) { return a + t * (b - a); };
    const auto line = [&](const float* at) { return mix(at[0], at[1], share[2]); };
    const auto face = [&](const float* at) { return mix(line(at), line(at + side + 1), share[1]); };
    return mix(face(lattice_ + corner), face(lattice_ + corner + (side + 1) * (side + 1)), share[0]);
  }

 private:
  static constexpr std::size_t side = 64;
  [[nodiscard]] static const float* lattice();

  const float* lattice_ = lattice();  ///< with its first faces repeated at the end
  Metric turned_;
  Point shift_;
};

}  // namespace isolith
