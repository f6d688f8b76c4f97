#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/block_boxes.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

/// A model of any kind, which can say what rock is at any place.
struct RockSource {
  std::vector<std::string> names;
  /// Indices into `names`, or no_category.
  std::function<std::vector<int>(const Targets&, Progress&)> rocks_at;
  Box box;
  std::optional<Grid> grid{};
  /// A place in no wireframe is known to be none of these rocks. A place in no block is unknown.
  bool wireframes = false;
  std::vector<Solid> solids{};  ///< of any of the rocks, by name
};

/// `rocks` has an index into `names`, or no_category, for each of a grid's `blocks`.
[[nodiscard]] RockSource block_source(Targets blocks, std::vector<int> rocks, std::vector<std::string> names);

/// Blocks of unequal sizes, as in a sub-blocked model.
[[nodiscard]] RockSource box_source(std::vector<Point> centres, BlockBoxes boxes, std::vector<int> rocks,
                                    std::vector<std::string> names);

/// Where welded solids overlap, as nested shells do, the smallest has the place. Warns of open ones.
[[nodiscard]] RockSource wireframe_source(std::vector<Solid> solids, Progress& progress);

}  // namespace isolith
