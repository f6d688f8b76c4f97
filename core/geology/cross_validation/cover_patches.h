#pragma once

#include "geology/cross_validation/patch.h"

namespace isolith {

/// The patches on which a cover's base is settled, split along the world's axes. The flags of a recorded run
/// do not hold the base's roughness, lift and weight, so the same patches must give those again.
[[nodiscard]] Patches cut_cover_patches(const Drillholes& drilling);

}  // namespace isolith
