#pragma once

#include "base/progress.h"
#include "domains/age_order.h"
#include "domains/automatic/blend.h"
#include "domains/automatic/cover.h"
#include "domains/automatic/patch.h"

namespace isolith {

/// All that makes the automatic interpolator's fields.
struct Recipe {
  AgeOrder order;
  std::vector<Blend> blends;  ///< of each category
  /// It is the youngest in the order. Of one that is given, only the category is read.
  std::optional<Cover> cover{};
};

/// Fills in what `given` leaves open, by leaving out the patches' holes one at a time. With `infer_ages`,
/// that includes the order, and with `infer_cover` the cover. Every sample must have a hole.
[[nodiscard]] Recipe choose_recipe(const Samples& samples, const Patches& patches, const Recipe& given,
                                   bool infer_ages, Progress& progress, bool infer_cover = false);

/// A recipe's distances at the probes, each without its own hole. Bodies are not closed.
[[nodiscard]] FieldTable left_out_blends(const Patches& patches, const Recipe& recipe, Progress& progress);

}  // namespace isolith
