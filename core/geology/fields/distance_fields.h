#pragma once

#include <string>
#include <vector>

#include "interpolation/kriging/krige.h"

namespace isolith {

struct FieldOptions {
  InterpolationOptions interpolation{};
  std::vector<std::string> variogram_for{};  ///< "CATEGORY=MODEL", in place of the common variogram
};

[[nodiscard]] Parameters parameters_of(FieldOptions& options);

struct DistanceFields {
  FieldTable distances;  ///< a row for each target and a column for each category
  FieldOptions chosen;   ///< the options, with what they left open filled in
  double regularisation = 0;
  double residual = 0;  ///< the largest that global kriging left; see Estimates
  FieldFunction at{};   ///< the same distances at other targets
};

/// Interpolates each category's signed distances. Categories that share a variogram share their weights.
/// Of the samples, the points, the holes and the categories' names are read.
[[nodiscard]] DistanceFields interpolate_distances(const Samples& samples, const FieldTable& distances,
                                                   const Targets& targets, const FieldOptions& options,
                                                   Progress& progress);

/// The category of least distance at each target, or no_category where a distance is missing.
[[nodiscard]] std::vector<int> classify(const FieldTable& distances);

}  // namespace isolith
