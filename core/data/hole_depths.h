#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "data/samples.h"

namespace isolith {

/// A sample and its depth down its hole.
struct SampleDepth {
  std::size_t sample = 0;
  double depth = 0;
};

/// Each hole's samples from the top down, given each sample's hole; those below 0 are left out. Where no
/// depths were read, a depth is the straight distance from the hole's upper end.
[[nodiscard]] std::vector<std::vector<SampleDepth>> samples_down_holes(const Samples& samples,
                                                                       std::span<const int> hole_of);

}  // namespace isolith
