#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isolith {

/// Sums at each target of the differences from its first value, so that a large mean costs the variance
/// no digits.
struct RunningSums {
  explicit RunningSums(std::size_t targets)
      : sum(targets), squares(targets), first(targets), count(targets) {}

  std::vector<double> sum;
  std::vector<double> squares;
  std::vector<float> first;
  std::vector<float> count;  ///< exact up to 2^24
};

/// Adds the values, except no-data, to the targets from `begin` on.
void add_to_sums(std::span<const float> values, std::size_t begin, RunningSums& sums);

/// Adds 1 to the count of each value that is at or above the cut-off.
void count_above(std::span<const float> values, float cutoff, std::int32_t* counts);

struct Ore {
  double amount = 0;  ///< how many values
  double metal = 0;   ///< their sum
};

/// The values that are at or above the cut-off.
[[nodiscard]] Ore ore_above(std::span<const double> values, double cutoff);

}  // namespace isolith
