#pragma once

#include <array>

#include "base/parameter.h"
#include "comparison/rock_source.h"
#include "comparison/surface_distance.h"
#include "data/samples.h"

namespace isolith {

struct CompareOptions {
  std::vector<std::string> pair{};  ///< "SECOND=FIRST"
};

[[nodiscard]] Parameters parameters_of(CompareOptions& options);

/// Two models on the same blocks. Each array is of the first and then the second.
struct Comparison {
  struct Rock {
    std::array<double, 2> volumes{};
    double shared = 0;  ///< the volume that both give it
    SurfaceDistance distance{};
    double logged = 0;                 ///< the length of its samples in the compared space
    std::array<double, 2> honoured{};  ///< the part of that to which each model gives this rock
    std::array<bool, 2> modelled{};    ///< whether each model has such a rock at all

    /// What both give it, over what either does.
    [[nodiscard]] double overlap() const { return shared / (volumes[0] + volumes[1] - shared); }
  };

  Grid grid;
  /// The first model's rocks, then those that only the second has, and last the space outside the wireframes.
  std::vector<std::string> names{};
  std::vector<Rock> rocks{};
  std::array<std::vector<int>, 2> blocks{};  ///< no_category in both where they are not compared
  std::vector<int> discordant{};             ///< 1, 0, or no_category likewise
  FieldTable pairs{};                        ///< blocks, by the first model's rock and the second's
  std::size_t compared = 0;
  double agreement = 0;  ///< the share of those that are not discordant
  Samples samples{};     ///< those of the compared rocks, with these names

  /// A model's volume of each rock in each slice of blocks across one of the grid's axes.
  [[nodiscard]] FieldTable swath(std::size_t model, std::size_t axis) const;
  /// The share of the logs that a model honours. No-data without any.
  [[nodiscard]] double honoured(std::size_t model) const;
};

/// Throws ParameterError unless the second model's rocks can be paired with those named.
void check_pairs(std::span<const std::string> first, const RockSource& second, const CompareOptions& options);

/// Compares the blocks that both models know and at least one gives a rock. The space outside one model's
/// wireframes agrees with any rock of which it has none. There need be no samples. Throws InputError.
[[nodiscard]] Comparison compare_models(const RockSource& first, const RockSource& second, const Grid& grid,
                                        const Samples& samples, const CompareOptions& options,
                                        Progress& progress);

}  // namespace isolith
