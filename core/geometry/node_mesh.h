#pragma once

#include <cmath>
#include <span>
#include <utility>

#include "geometry/mesh.h"

namespace isolith {

/// Two triangles for each cell between nodes that are given row by row. A node that is not finite leaves a
/// gap.
[[nodiscard]] inline Mesh mesh_of_nodes(std::span<const Point> nodes, std::size_t in_row) {
  std::vector<Triangle> triangles;
  const auto width = static_cast<std::uint32_t>(in_row);
  for (std::uint32_t last = width; last < nodes.size(); ++last) {
    if (last % width == 0) continue;
    const std::uint32_t first = last - width - 1;
    for (const Triangle& each : {Triangle{first, first + 1, last}, Triangle{first, last, last - 1}}) {
      if (std::isfinite(squared_norm(nodes[each[0]] + nodes[each[1]] + nodes[each[2]])))
        triangles.push_back(each);
    }
  }
  return mesh_of_triangles(std::move(triangles), nodes);
}

}  // namespace isolith
