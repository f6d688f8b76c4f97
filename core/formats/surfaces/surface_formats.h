#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "formats/dxf/dxf_reader.h"
#include "geometry/mesh.h"
#include "geometry/surface.h"

namespace isolith {

/// An OBJ, STL, PLY or DXF file, by its ending. `drawn` is as for read_dxf. Throws InputError.
[[nodiscard]] Surface read_triangles(const std::filesystem::path& file, Progress& progress,
                                     SurfaceParts* parts = nullptr, std::vector<DrawnPoint>* drawn = nullptr);

/// One welded and consistently wound mesh for each name that has triangles, in the file's order.
[[nodiscard]] std::vector<Solid> solids_of_parts(const Surface& surface, SurfaceParts parts);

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
[[nodiscard]] Surface parse_ascii_grid(std::string text, const std::string& source, Progress& progress);

}  // namespace isolith
