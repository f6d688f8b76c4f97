#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "base/progress.h"
#include "geometry/surface.h"

namespace isolith {

/// The name that a file gives its triangles, from this one up to the next part's first.
struct SurfacePart {
  std::size_t first = 0;
  std::string name{};
};
using SurfaceParts = std::vector<SurfacePart>;

/// An OBJ, STL, PLY or DXF file, by its ending. Throws InputError.
[[nodiscard]] Surface read_triangles(const std::filesystem::path& file, Progress& progress,
                                     SurfaceParts* parts = nullptr);

/// Adds a face of three or more corners, as a fan.
void add_polygon(Surface& surface, std::span<const std::uint32_t> corners);

// Each takes a file's content, and its name for messages. They throw InputError.

[[nodiscard]] Surface parse_obj(std::string_view text, const std::string& source,
                                SurfaceParts* parts = nullptr);
[[nodiscard]] Surface parse_text_stl(std::string_view text, const std::string& source,
                                     SurfaceParts* parts = nullptr);
/// Text, or binary in either byte order.
[[nodiscard]] Surface parse_ply(std::string_view bytes, const std::string& source,
                                SurfaceParts* parts = nullptr);
/// Whether the size is what the header's count of triangles makes it. Binary files too may start with
/// "solid".
[[nodiscard]] bool is_binary_stl(std::string_view bytes);
[[nodiscard]] Surface parse_binary_stl(std::string_view bytes);
/// Its 3DFACE, polyface, polygon mesh and MESH entities. The parts are the layers.
[[nodiscard]] Surface parse_dxf(const std::string& text, const std::string& source,
                                SurfaceParts* parts = nullptr);
[[nodiscard]] Surface parse_ascii_grid(std::string text, const std::string& source);
/// One band in strips or tiles, plain or compressed by LZW or Deflate.
[[nodiscard]] Surface parse_geotiff(std::string_view bytes, const std::string& source);

/// A raster from heights that run row by row from its north-west corner.
[[nodiscard]] Surface raster_from_north(const Grid& cells, std::span<const double> heights);

}  // namespace isolith
