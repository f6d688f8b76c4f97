// DXF release 12, which every mining program reads.
#pragma once

#include <filesystem>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Writes all that comes before the entities, and gives the layers' names as those must spell them.
[[nodiscard]] std::vector<std::string> begin_dxf(std::ostream& out, std::span<const std::string> names);
void end_dxf(std::ostream& out);

struct NamedLine {
  std::string name;
  Point start, end;
};

/// Each is on a layer of its name, with that as a label of the given height at its start.
void write_dxf_lines(const std::filesystem::path& file, std::span<const NamedLine> lines,
                     double label_height);

}  // namespace isolith
