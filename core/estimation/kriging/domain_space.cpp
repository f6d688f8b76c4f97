#include "estimation/kriging/domain_space.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "interpolation/kriging/block_support.h"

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

DomainSpace::Blocks DomainSpace::sheets_in(const Targets& blocks) const {
  constexpr double along_a_side = 3, min_sheet_share = 0.02;
  const std::vector<Point> offsets = block_support(std::vector(3, along_a_side), blocks);
  const double length = block_width_across(frame_, blocks.grid().value()) / along_a_side;
  std::vector<Point> places(blocks.size() * offsets.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = blocks[i / offsets.size()] + offsets[i % offsets.size()];
  const FieldTable overlaps = frame_.sheet_overlaps(places, length);
  Blocks found{blocks};
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    std::vector<double> sums(overlaps.columns());
    for (std::size_t k = 0; k < offsets.size(); ++k)
      std::ranges::transform(sums, overlaps.row(block * offsets.size() + k), sums.begin(), std::plus{});
    const double largest = std::ranges::max(sums);
    std::ranges::replace_if(
        sums, [&](double sum) { return sum < min_sheet_share * largest; }, 0);
    // A corner that the lines miss is in the nearest sheet.
    if (largest == 0) sums[frame_.restored(std::array{blocks[block]}).sheets[0]] = 1;
    const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
    for (int sheet = 0; sheet < std::ssize(sums); ++sheet) {
      if (sums[sheet] == 0) continue;
      found.blocks.push_back(block);
      found.shares.push_back(sums[sheet] / total);
      found.sheets.push_back(sheet);
    }
  }
  return found;
}

DomainSpace::Blocks DomainSpace::of_blocks(const Targets& blocks) const {
  Blocks found{blocks, std::vector<std::size_t>(blocks.size()), std::vector(blocks.size(), 1.0)};
  std::iota(found.blocks.begin(), found.blocks.end(), 0);
  if (!frame_.moves_places()) return found;
  if (has_several_sheets() && blocks.grid() && blocks.size() > 0) found = sheets_in(blocks);
  std::vector<Point> centres(found.blocks.size());
  std::ranges::transform(found.blocks, centres.begin(), [&](std::size_t block) { return blocks[block]; });
  RockFrame::Restored restored = frame_.restored(centres, found.sheets);
  for (std::size_t i = 0; i < restored.middles.size(); ++i)
    restored.places[i].z =
        std::clamp(restored.places[i].z, restored.middles[i] - slack_, restored.middles[i] + slack_);
  found.places = Targets(std::move(restored.places));
  found.thicknesses = std::move(restored.thicknesses);
  if (has_several_sheets()) found.sheets = std::move(restored.sheets);
  return found;
}

double block_width_across(const RockFrame& frame, const Grid& grid) {
  const auto across = [&](const Point& side) { return frame.turned(grid.offset(side)).z; };
  return norm({across({1, 0, 0}), across({0, 1, 0}), across({0, 0, 1})});
}

}  // namespace isolith
