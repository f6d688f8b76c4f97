#pragma once

#include <cstdint>

#include "base/random.h"

namespace isolith {

/// Names one realization.
struct RandomKey {
  std::uint64_t seed = 0;
  int number = 0;

  [[nodiscard]] Random random() const {
    return {seed, static_cast<std::uint32_t>(number), Purpose::contact_shift};
  }
};

/// The first of the 64 nodes of a key's stream that one item of one part of a model takes.
[[nodiscard]] constexpr std::uint64_t first_node_of(std::size_t part, std::size_t item) {
  return (std::uint64_t{part} << 32U) + 64 * item;
}

/// The parts that are not events.
inline constexpr std::size_t faults_part = 1U << 20U, correlation_part = faults_part + 1,
                             pilot_part = faults_part + 2, slope_part = faults_part + 3;

}  // namespace isolith
