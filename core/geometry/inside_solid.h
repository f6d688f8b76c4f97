#pragma once

#include <cstdint>
#include <vector>

#include "geometry/mesh.h"
#include "geometry/targets.h"
#include "geometry/triangle_tree.h"

namespace isolith {

/// Whether each target's centre is inside a welded mesh, which may face either way. A closed mesh is tested
/// exactly, and a place on a face that two solids share is in one of them. For a mesh with gaps or turned
/// faces, lines along the three axes vote, and one that passes through a gap has no vote.
[[nodiscard]] std::vector<bool> inside_solid(const Mesh& mesh, const Targets& targets);

/// The same test, for one place at a time. Any number of threads may ask it.
class SolidInterior {
 public:
  explicit SolidInterior(const Mesh& mesh);

  [[nodiscard]] bool holds(const Point& place) const;
  /// Adds 1 for each of the grid's blocks or loose points that a line finds inside, and -1 for one outside.
  /// For a grid, the mesh must be in blocks along its axes.
  [[nodiscard]] std::vector<std::int8_t> votes(const Targets& targets) const;

 private:
  TriangleTree tree_;
  bool oriented_ = true;
  std::size_t first_axis_ = 0;  ///< lines run along this axis and those after it
};

}  // namespace isolith
