#pragma once

#include "scene/scene.h"

namespace isolith::ui {

/// Moves the section to the next row of holes, ahead (1) or back (-1). A fence is the holes whose middles fit
/// in one corridor. False if there is no further one.
bool step_to_fence(const Scene& scene, int way);

}  // namespace isolith::ui
