#pragma once

#include "base/progress.h"
#include "geology/cross_validation/patch.h"
#include "geology/features/cover.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"

namespace isolith {

/// All that makes the automatic interpolator's fields.
struct Recipe {
  AgeOrder order;
  std::vector<Blend> blends;  ///< of each category
  /// It is the youngest in the order. One that is still to be fitted has only its category.
  std::optional<Cover> cover{};
  Drape drape{};  ///< what a cover is fitted with
};

/// Adds each category's members at the probes, without the probe's hole, for the categories of one level.
void add_left_out_level(const Patches& patches, const Recipe& recipe, const AgeLevel& level, FieldTable& sums,
                        Progress& progress);

/// A recipe's distances at the probes, each without its own hole. Bodies are not closed.
[[nodiscard]] FieldTable left_out_blends(const Patches& patches, const Recipe& recipe, Progress& progress);

/// A cover, fitted unless it is already, and weighed against the recipe's blend for its category.
/// Throws ParameterError if too few holes pass through its base.
[[nodiscard]] Cover settled_cover(const Samples& samples, const Patches& patches, const Recipe& recipe,
                                  Cover cover, Progress& progress);

}  // namespace isolith
