#pragma once

#include "geology/cross_validation/hole_set.h"
#include "geology/inference/recipe.h"

namespace isolith {

/// Settles the method of each blend whose weights were not `stated`. It becomes a latent field of its mean
/// shape and its scale where that was asked for or, with `by_trial`, unless cross-validation clearly favours
/// the distances. A cover keeps its distances unless told otherwise.
void choose_methods(const HoleSet& holes, const Recipe& stated, bool by_trial, Recipe& recipe,
                    Progress& progress);

}  // namespace isolith
