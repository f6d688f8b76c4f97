#pragma once

#include "geology/fields/distance_fields.h"
#include "geology/fields/latent_values.h"

namespace isolith {

/// What every member of a blend is kriged from, and onto. Every sample must have a hole.
struct MemberTask {
  const Samples& samples;
  const Targets& targets;
  double tolerance;  ///< global kriging's
};

/// A field for each `wanted` category, with a drift each: its signed distances in the kernel's anisotropy.
[[nodiscard]] DistanceFields distance_member(const MemberTask& task, const Structure& kernel,
                                             std::span<const std::size_t> wanted,
                                             const std::vector<Drift>& drifts, Progress& progress);

/// One field: a latent one's expected value. It has every sample on its own side, as the distances do.
[[nodiscard]] DistanceFields latent_member(const MemberTask& task, const LatentField& field,
                                           Progress& progress);

}  // namespace isolith
