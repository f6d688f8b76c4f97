#pragma once

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "base/random.h"
#include "simulation/snesim/snesim.h"

namespace isolith::test {

/// An image of categories named "0", "1", ..., from a function of a cell's place.
inline TrainingImage image_of(const std::array<std::size_t, 3>& counts, int categories,
                              const std::function<int(int, int, int)>& category) {
  TrainingImage image{.grid = {counts}};
  for (int k = 0; k < categories; ++k) image.category_names.push_back(std::to_string(k));
  for (std::size_t cell = 0; cell < image.grid.size(); ++cell) {
    const auto at = image.grid.ijk(cell);
    image.categories.push_back(
        category(static_cast<int>(at[0]), static_cast<int>(at[1]), static_cast<int>(at[2])));
  }
  return image;
}

/// Categories drawn independently, all equally likely.
inline TrainingImage noise_image(const std::array<std::size_t, 3>& counts, int categories) {
  std::uint64_t cell = 0;
  return image_of(counts, categories, [&](int, int, int) {
    return static_cast<int>(Random(5, 0, Purpose::demo).uniform(cell++) * categories);
  });
}

/// Wavy bands of category 1 along x, 4 cells wide and about 12 apart.
inline TrainingImage band_image() {
  return image_of({96, 96, 1}, 2, [](int i, int j, int) {
    return std::fmod(j + 12 + 1.5 * std::sin(i / 7.0 + j / 9.0), 12) < 4 ? 1 : 0;
  });
}

using Realizations = std::vector<std::vector<CategoryIndex>>;

inline Realizations simulate_patterns(const TrainingImage& image, const Targets& targets,
                                      const SnesimData& data = {}, const SnesimOptions& options = {},
                                      const RealizationOptions& run = {}) {
  Realizations all;
  Progress progress;
  const auto keep = [&](int, std::span<const CategoryIndex> one) {
    all.emplace_back(one.begin(), one.end());
  };
  snesim(image, targets, data, options, run, keep, progress);
  return all;
}

}  // namespace isolith::test
