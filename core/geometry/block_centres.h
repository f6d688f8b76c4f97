#pragma once

#include <optional>
#include <span>

#include "geometry/grid.h"

namespace isolith {

/// The grid of which the places are block centres, if they fill at least a hundredth of one.
[[nodiscard]] std::optional<Grid> grid_of_centres(std::span<const Point> places);

/// The same for a grid that may be turned in plan, which the commonest step from one place to the next shows.
[[nodiscard]] std::optional<Grid> turned_grid_of_centres(std::span<const Point> places);

/// The grid whose every block is at its place, to the millimetre and in order. A single row is not a grid.
[[nodiscard]] std::optional<Grid> grid_in_order(std::span<const Point> places);

}  // namespace isolith
