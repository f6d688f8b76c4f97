#include "estimation/kriging/domain_space.h"

#include <algorithm>
#include <cmath>

namespace isolith {

DomainSpace::DomainSpace(RockFrame frame, bool accumulated, std::vector<Point> support)
    : frame_(std::move(frame)), accumulated_(accumulated), support_(std::move(support)) {
  double squares = 0;
  for (Point& offset : support_) {
    offset = frame_.turned(offset);
    squares += offset.z * offset.z;
  }
  const double thickness = frame_.thickness();
  if (thickness == 0) return;
  // That of an even spread with the same variance.
  const double width = std::sqrt(12 * squares / static_cast<double>(support_.size()));
  const double kept = accumulated ? 0 : std::min(width, thickness);
  for (Point& offset : support_) offset.z *= width > 0 ? kept / width : 0;
  slack_ = accumulated ? 0 : (thickness - kept) / 2;
}

RockFrame::Restored DomainSpace::of_samples(std::span<const Point> places) const {
  RockFrame::Restored found = frame_.restored(places);
  for (std::size_t i = 0; accumulated_ && i < places.size(); ++i) found.places[i].z = found.middles[i];
  return found;
}

DomainSpace::Blocks DomainSpace::of_blocks(const Targets& blocks) const {
  if (!frame_.moves_places()) return {blocks};
  std::vector<Point> centres(blocks.size());
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = blocks[i];
  RockFrame::Restored found = frame_.restored(centres);
  for (std::size_t i = 0; i < found.middles.size(); ++i)
    found.places[i].z = std::clamp(found.places[i].z, found.middles[i] - slack_, found.middles[i] + slack_);
  return {Targets(std::move(found.places)), std::move(found.thicknesses)};
}

double block_width_across(const RockFrame& frame, const Grid& grid) {
  const auto across = [&](const Point& side) { return frame.turned(grid.offset(side)).z; };
  return norm({across({1, 0, 0}), across({0, 1, 0}), across({0, 0, 1})});
}

}  // namespace isolith
