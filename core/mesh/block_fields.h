// Fields for solids where all that is known is a value in each block, as of a realization.
#pragma once

#include <span>

#include "interpolation/algebra/field_function.h"

namespace isolith {

/// Trilinear between the centres of a grid's targets, which `values` has a row for. Blocks that are no
/// targets, such as air, take their neighbours' values or those below; in a target with none there are none.
[[nodiscard]] FieldFunction between_blocks(Targets blocks, FieldTable values);

/// Fields that are least in each block's own category.
[[nodiscard]] FieldFunction category_fields(const Targets& blocks, std::span<const int> categories,
                                            std::size_t category_count);

}  // namespace isolith
