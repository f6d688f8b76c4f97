#pragma once

#include <string>
#include <vector>

#include "simulation/plurigaussian/plurigaussian.h"

namespace isolith::test {

using RockRealizations = std::vector<std::vector<CategoryIndex>>;

inline RockRealizations plurigaussian_realizations(const PlurigaussianData& data, const Targets& targets,
                                                   const PlurigaussianOptions& options,
                                                   const RealizationOptions& run) {
  Progress progress;
  RockRealizations all;
  simulate_plurigaussian(
      data, targets, options, run,
      [&](int, std::span<const CategoryIndex> rocks) { all.emplace_back(rocks.begin(), rocks.end()); },
      progress);
  return all;
}

/// No samples, and rocks named A, B and so on.
inline PlurigaussianData lettered_rocks(std::size_t count) {
  PlurigaussianData data;
  for (std::size_t k = 0; k < count; ++k)
    data.samples.category_names.emplace_back(1, static_cast<char>('A' + k));
  return data;
}

/// Vertical holes on a square pattern, through an unconditional realization.
inline PlurigaussianData holes_through(const PlurigaussianOptions& truth, int side, double spacing, int each,
                                       double step, std::uint64_t seed = 5) {
  PlurigaussianData data = lettered_rocks(truth.proportions.size());
  Samples holes = data.samples;
  for (int hole = 0; hole < side * side; ++hole) {
    const int column = hole % side, row = hole / side;
    holes.hole_names.push_back(std::to_string(hole));
    for (int k = 0; k < each; ++k) {
      holes.points.push_back({spacing * column, spacing * row, -step * k});
      holes.holes.push_back(hole);
    }
  }
  const auto rocks = plurigaussian_realizations(data, Targets(holes.points), truth, {.seed = seed})[0];
  holes.categories.assign(rocks.begin(), rocks.end());
  return {holes};
}

}  // namespace isolith::test
