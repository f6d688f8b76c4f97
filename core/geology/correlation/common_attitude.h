#pragma once

#include <span>

#include "geology/correlation/hole_intercepts.h"

namespace isolith {

/// The upward pole of the planes along which the intercepts of neighbouring holes line up best.
[[nodiscard]] Point common_pole(std::span<const HoleIntercepts> holes);

}  // namespace isolith
