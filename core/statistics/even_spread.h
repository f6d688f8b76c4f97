#pragma once

#include <cmath>
#include <cstddef>

#include "geometry/point.h"

namespace isolith {

/// Roberts' additive sequence. Its first points fill the unit cube evenly, however many are taken.
[[nodiscard]] inline Point even_spread(std::size_t number) {
  const auto along = [number](double step) {
    return std::fmod(0.5 + step * static_cast<double>(number), 1.0);
  };
  return {along(0.8191725134), along(0.6710436067), along(0.5497004779)};
}

}  // namespace isolith
