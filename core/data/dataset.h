// What files of any format are read into and written from.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "data/block_model.h"
#include "geometry/mesh.h"

namespace isolith {

/// Drillholes or other lines, with values for their segments.
struct LineSet {
  std::string name;
  std::vector<Point> vertices{};
  std::vector<std::array<std::uint32_t, 2>> segments{};
  std::vector<Column> columns{};

  [[nodiscard]] BlockModel midpoints() const;
};

struct Dataset {
  std::vector<BlockModel> objects{};
  std::vector<Solid> solids{};
  std::vector<LineSet> lines{};

  /// Those of the objects, the solids and the lines.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Drops all but those named; with no names, nothing. Throws ParameterError against `flag` for one it
  /// lacks.
  void keep_only(std::span<const std::string> wanted, const std::string& flag);
};

}  // namespace isolith
