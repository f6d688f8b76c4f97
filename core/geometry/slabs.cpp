#include "geometry/slabs.h"

namespace isolith {

Slabs::Slabs(const Targets& targets, std::size_t maximum)
    : targets_(targets),
      whole_(targets.grid().value_or(Grid{{std::max<std::size_t>(targets.size(), 1), 1, 1}})) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t count = whole_.counts[axis], longest = std::clamp<std::size_t>(maximum, 1, count);
    const std::size_t parts = (count + longest - 1) / longest;
    sides_[axis] = (count + parts - 1) / parts;
    parts_.counts[axis] = (count + sides_[axis] - 1) / sides_[axis];
    maximum /= count;
  }
}

Targets Slabs::operator[](int slab) const {
  if (size() == 1) return targets_;
  auto corner = parts_.ijk(slab);
  Grid part = whole_;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    corner[axis] *= sides_[axis];
    part.counts[axis] = std::min(sides_[axis], whole_.counts[axis] - corner[axis]);
  }
  const std::size_t first = whole_.index(corner[0], corner[1], corner[2]);
  if (!targets_.grid()) {
    std::vector<Point> places(part.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = targets_[first + i];
    return Targets(std::move(places));
  }
  part.origin = whole_.centre(first);
  if (targets_.size() == whole_.size()) return part;
  std::vector<bool> mask(part.size());
  for (std::size_t i = 0; i < mask.size(); ++i) mask[i] = targets_.target_of_cell(first + i).has_value();
  return {part, mask};
}

}  // namespace isolith
