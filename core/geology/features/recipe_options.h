#pragma once

#include "geology/features/recipe.h"
#include "geology/rock_model.h"

namespace isolith {

/// As much of a recipe as the options give, but for the drape. A cover is the youngest rock.
/// Throws ParameterError.
[[nodiscard]] Recipe given_recipe(const ModelOptions& options, std::span<const std::string> names);

/// Like the cover and the order, the drape is not inferred beside a given blend. The ground is prepared only
/// if it may be needed. Throws ParameterError.
[[nodiscard]] Drape given_drape(const BlendOptions& options, const std::optional<Surface>& topography,
                                bool may_be_covered);

/// Keeps the cover and its drape among the chosen options, and says what was inferred.
void write_cover(const std::optional<Cover>& cover, std::span<const std::string> names, BlendOptions& chosen,
                 Progress& progress);

}  // namespace isolith
