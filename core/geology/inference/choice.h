#pragma once

#include "geology/features/recipe.h"

namespace isolith {

/// Fills in what `given` leaves open, by leaving out the patches' holes one at a time. With `infer_ages`,
/// that includes the order, and with `infer_cover` the cover. Every sample must have a hole.
[[nodiscard]] Recipe choose_recipe(const Samples& samples, const Patches& patches, const Recipe& given,
                                   bool infer_ages, Progress& progress, bool infer_cover = false);

}  // namespace isolith
