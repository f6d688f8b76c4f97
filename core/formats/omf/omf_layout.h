// Open Mining Format 1: a header, arrays compressed by zlib, and a JSON dictionary of objects by their UUIDs.
#pragma once

#include <cstddef>
#include <string_view>

#include "geometry/grid.h"

namespace isolith {

inline constexpr std::string_view omf_magic = "\x84\x83\x82\x81OMF-v0.9.0";
inline constexpr std::size_t omf_project_at = 36, omf_json_start_at = 52, omf_header_size = 60;

/// Where a block stands in an OMF array, in which the last axis runs fastest.
[[nodiscard]] inline std::size_t omf_row(const Grid& grid, std::size_t block) {
  const auto [i, j, k] = grid.ijk(block);
  return k + grid.counts[2] * (j + grid.counts[1] * i);
}

}  // namespace isolith
