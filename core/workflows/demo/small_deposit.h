#pragma once

#include <filesystem>
#include <string_view>

#include "geometry/grid.h"

namespace isolith {

/// The true rock of an invented deposit in UTM coordinates: folded beds under cover, cut by a porphyry
/// with a breccia pipe on its flank.
[[nodiscard]] std::string_view small_deposit_rock(const Point& place);

/// The blocks that its holes are meant to inform.
[[nodiscard]] Grid small_deposit_grid();

/// Drills it, and writes the logs as a mine would keep them.
void write_small_deposit(const std::filesystem::path& collar, const std::filesystem::path& survey,
                         const std::filesystem::path& lithology);

}  // namespace isolith
