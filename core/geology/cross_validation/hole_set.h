#pragma once

#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "base/progress.h"
#include "geology/cross_validation/patch.h"
#include "geology/fields/latent_values.h"
#include "geology/structure/age_order.h"

namespace isolith {

/// Samples that are each to be predicted without their own hole.
class HoleSet {
 public:
  explicit HoleSet(Patches patches) : patches_(std::move(patches)), probed_(patches_.probes) {}

  [[nodiscard]] const Patches& patches() const { return patches_; }

  /// The blends of a level's categories at the probes, with a column each. `blends` has one for every
  /// category.
  [[nodiscard]] FieldTable blended(const AgeLevel& level, std::span<const Blend> blends,
                                   Progress& progress) const;

  /// A latent field at the probes. Inference and the model both ask for it, so it is remembered.
  [[nodiscard]] std::vector<double> latent(const LatentField& field, Progress& progress) const;

 private:
  Patches patches_;
  Drillholes probed_;  ///< the probes in their holes
  mutable std::mutex mutex_;
  mutable std::vector<std::pair<LatentField, std::vector<double>>> remembered_;
};

}  // namespace isolith
