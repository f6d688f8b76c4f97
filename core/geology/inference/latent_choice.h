#pragma once

#include "geology/features/recipe.h"

namespace isolith {

/// Replaces each blend that was chosen, and not `given`, by a latent field of its mean shape and its scale,
/// unless left-out holes clearly prefer the blend. A cover keeps its blend.
void prefer_latent_fields(const Patches& patches, const Recipe& given, Recipe& recipe, Progress& progress);

}  // namespace isolith
