#pragma once

#include <cstddef>
#include <span>

namespace isolith {

inline constexpr std::size_t sorted_columns = 32;

/// Sorts each column of a table that is `sorted_columns` wide and holds no NaN, a column to a SIMD lane.
void sort_columns(std::span<float> table);

}  // namespace isolith
