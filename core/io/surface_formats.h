#pragma once

#include <span>
#include <string>
#include <string_view>

#include "geometry/surface.h"

namespace isolith {

// Each takes a file's content, and its name for messages. They throw InputError.

[[nodiscard]] Surface parse_obj(std::string text, const std::string& source);
[[nodiscard]] Surface parse_text_stl(std::string text, const std::string& source);
/// Whether the size is what the header's count of triangles makes it. Binary files too may start with
/// "solid".
[[nodiscard]] bool is_binary_stl(std::string_view bytes);
[[nodiscard]] Surface parse_binary_stl(std::string_view bytes);
/// Its 3DFACE entities.
[[nodiscard]] Surface parse_dxf(const std::string& text, const std::string& source);
[[nodiscard]] Surface parse_ascii_grid(std::string text, const std::string& source);
/// One band in strips or tiles, plain or compressed by LZW or Deflate.
[[nodiscard]] Surface parse_geotiff(std::string_view bytes, const std::string& source);

/// A raster from heights that run row by row from its north-west corner.
[[nodiscard]] Surface raster_from_north(const Grid& cells, std::span<const double> heights);

}  // namespace isolith
