// What a model's study says of its blocks, whether it holds them all or a tile at a time.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "formats/npy/npy.h"
#include "workflows/model/model_study.h"

namespace isolith {

struct ModelCounts {
  std::size_t targets = 0;  ///< with the air
  std::vector<std::size_t> categories{};
  std::optional<std::size_t> air{};         ///< if there is a topography
  std::vector<std::size_t> extrapolated{};  ///< of each category
  double block_volume = no_data;            ///< no-data for loose points
};

/// The rows of the samples that lie in one of the blocks, with the air among those. For loose points, all.
[[nodiscard]] std::vector<std::size_t> samples_inside(const Samples& samples, const Targets& targets);

/// Gives the volumes, and starts the `results` for summary.json. The `targets` have the air among them.
[[nodiscard]] ModelOutcome describe_model(const Samples& samples, const Targets& targets,
                                          const FittedRocks& rocks, const ModelCounts& counts,
                                          nlohmann::ordered_json& results, Progress& progress);

/// A value for each of all the targets, from one for each under ground. `ground` is empty without any air.
template <class T>
[[nodiscard]] std::vector<T> with_air(std::span<const T> values, const std::vector<bool>& ground, T air) {
  if (ground.empty()) return {values.begin(), values.end()};
  std::vector<T> all(ground.size(), air);
  for (std::size_t i = 0, row = 0; i < all.size(); ++i) {
    if (ground[i]) all[i] = values[row++];
  }
  return all;
}

[[nodiscard]] inline NpyType rock_array_type(const Samples& samples) {
  return samples.category_names.size() <= 128 ? NpyType::int8 : NpyType::int16;
}

}  // namespace isolith
