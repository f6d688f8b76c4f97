#pragma once

#include "data/drillholes.h"
#include "geology/fields/latent_values.h"
#include "interpolation/kriging/krige.h"

namespace isolith {

/// What every member of a blend is kriged from, and where its systems are checked.
struct MemberTask {
  const Drillholes& drilling;
  const Targets& targets;
  double tolerance;  ///< global kriging's
};

/// A field for each `wanted` category, with a drift each: its signed distances in the kernel's anisotropy.
[[nodiscard]] Estimates distance_member(const MemberTask& task, const Structure& kernel,
                                        std::span<const std::size_t> wanted, const std::vector<Drift>& drifts,
                                        Progress& progress);

/// The samples that shape a category's field. The others lie between these, down their holes.
[[nodiscard]] std::vector<std::size_t> telling_samples(const Drillholes& drilling, std::size_t category,
                                                       Progress& progress);

/// One field: a latent one's expected value. It has every sample on its own side, as the distances do.
[[nodiscard]] Estimates latent_member(const MemberTask& task, const LatentField& field, Progress& progress);

}  // namespace isolith
