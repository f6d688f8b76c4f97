#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geology/fields/field_sum.h"
#include "interpolation/kriging/krige.h"

namespace isolith {

struct DistanceFields {
  FieldTable distances;         ///< a row for each target and a column for each category
  InterpolationOptions chosen;  ///< the options, with what they left open filled in
  FieldSum sum;                 ///< the same distances at other targets
};

/// Interpolates each category's signed distances, with its own of `variograms` if it has one. Categories that
/// share a variogram share their weights. Of the samples, the points, the holes and the categories' names are
/// read.
[[nodiscard]] DistanceFields interpolate_distances(const Samples& samples, const FieldTable& distances,
                                                   const Targets& targets,
                                                   const InterpolationOptions& options,
                                                   std::span<const std::optional<Variogram>> variograms,
                                                   Progress& progress);

/// The category of the lowest distance at each target, or no_category where a distance is missing.
[[nodiscard]] std::vector<int> classify(const FieldTable& distances);

}  // namespace isolith
