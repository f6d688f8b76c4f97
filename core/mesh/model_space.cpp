#include "mesh/model_space.h"

#include "interpolation/algebra/field_function.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

ModelSpace::ModelSpace(Targets blocks, const std::optional<Surface>& topography, const Point& spacing,
                       Progress& progress, ModelLimits limits)
    : blocks_(std::move(blocks)), limits_(std::move(limits)) {
  if (!topography) return;
  const Grid& box = grid();
  posts_.origin = {-0.5, -0.5, 0};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double steps = std::ceil(box_size(box)[axis] / spacing[axis]);
    posts_.counts[axis] = static_cast<std::size_t>(steps) + 1;
    posts_.cell[axis] = box.counts[axis] / steps;
  }
  std::vector<Point> places(posts_.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = box.origin + box.offset(posts_.centre(i));
  // The blocks have had the warnings about the topography.
  Progress quiet(cancel_only(progress));
  heights_ = surface_elevations(*topography, places, quiet);
  for (double& height : heights_) height = (height - box.origin.z) / box.cell.z;
}

bool ModelSpace::holds(const Point& position) const {
  if (is_masked() && !blocks_.target_of_cell(nearest_block(grid(), position))) return false;
  if (!limits_.empty()) {
    // Just inside the box, so that a boundary along one of its faces leaves that face alone.
    Point within = position;
    for (std::size_t axis = 0; axis < 3; ++axis)
      within[axis] = std::clamp(position[axis], 1e-5 - 0.5, grid().counts[axis] - 0.5 - 1e-5);
    if (!limits_.holds(grid().origin + grid().offset(within))) return false;
  }
  if (heights_.empty()) return true;
  double ground = 0;
  for_centres_round(posts_, posts_.position(position),
                    [&](std::size_t post, double weight) { ground += weight * heights_[post]; });
  return position.z <= ground + 1e-8;
}

}  // namespace isolith
