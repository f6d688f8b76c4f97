#pragma once

#include <functional>

#include "base/field_table.h"
#include "base/progress.h"
#include "interpolation/algebra/covariance.h"

namespace isolith {

/// Adds to each row of `sums` the weighted covariances of its place with all the points, pair by pair and
/// without the nugget. Advances `progress` by one for each row and structure.
void add_direct_sums(const Covariance& covariance, std::span<const Point> points, const FieldTable& weights,
                     const std::function<Point(std::size_t row)>& place, FieldTable& sums,
                     Progress& progress);

/// At most `count` of `total` indices, spread evenly, at which to check a fast sum against a direct one.
[[nodiscard]] std::vector<std::size_t> rows_to_check(std::size_t total, std::size_t count);

}  // namespace isolith
