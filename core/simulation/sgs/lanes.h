#pragma once

#include <cstddef>
#include <cstdint>

#include "base/random.h"
#include "simulation/sequential/plan.h"

namespace isolith::sgs {

/// Normal numbers are drawn this many at a time.
inline constexpr std::size_t draw_size = 32;

/// Writes the standard normal numbers `first` to `first + count` of a stream. Both are multiples of
/// draw_size.
void draw_normals(const Random& random, std::uint64_t first, std::size_t count, float* out);

/// Takes the plan's steps for `width` (1, 4, 8 or 16) realizations that lie side by side at each node. A
/// node holds its normal number before its step and its value after. The width does not change a bit of it.
void follow_plan(const sequential::Plan& plan, std::size_t width, float* values);

}  // namespace isolith::sgs
