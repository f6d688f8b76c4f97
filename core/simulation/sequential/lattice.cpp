#include "simulation/sequential/lattice.h"

#include <algorithm>
#include <limits>

#include "base/parallel.h"

namespace isolith::sequential {
namespace {

/// At this length a walk costs about what a tree does.
constexpr std::size_t offsets_per_neighbour = 256;
constexpr std::size_t max_offsets = 1 << 15;

struct Offset {
  double squared_distance;
  Blocks blocks;
};

/// The offsets within `radius` that fit in a box, given the displacement of one block along each axis.
std::vector<Offset> offsets_within(const std::array<Point, 3>& axes, const Blocks& box, double radius) {
  const auto cross = [](const Point& a, const Point& b) {
    return Point{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  };
  Blocks maximum{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Point normal = cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
    const double extent = radius * norm(normal) / std::abs(dot(normal, axes[axis]));
    maximum[axis] = static_cast<std::int64_t>(std::min(box[axis] - 1.0, extent + 1));
  }
  std::vector<Offset> offsets;
  for (auto k = -maximum[2]; k <= maximum[2]; ++k) {
    for (auto j = -maximum[1]; j <= maximum[1]; ++j) {
      for (auto i = -maximum[0]; i <= maximum[0]; ++i) {
        const double squared = squared_norm(axes[0] * i + axes[1] * j + axes[2] * k);
        if (squared > 0 && squared <= radius * radius) offsets.push_back({squared, {i, j, k}});
      }
    }
  }
  return offsets;
}

/// The nearest offsets within reach, in order. Past `limit` there is one more, to show that some are left.
std::vector<Offset> nearest_offsets(const std::array<Point, 3>& axes, const Blocks& box, double reach,
                                    std::size_t limit) {
  reach = std::min(reach, norm(axes[0]) * box[0] + norm(axes[1]) * box[1] + norm(axes[2]) * box[2]);
  std::vector<Offset> offsets;
  double radius = std::min({norm(axes[0]), norm(axes[1]), norm(axes[2])});
  do {
    radius = std::min(reach, radius * 1.3);
    offsets = offsets_within(axes, box, radius);
  } while (offsets.size() <= limit && radius < reach);
  // Of offsets that are equally far, each is followed by its opposite, so that no side is favoured.
  std::ranges::stable_sort(offsets, {}, [](const Offset& offset) {
    const auto& b = offset.blocks;
    return std::pair(offset.squared_distance, std::max(b, Blocks{-b[0], -b[1], -b[2]}));
  });
  offsets.resize(std::min(offsets.size(), limit + 1));
  return offsets;
}

}  // namespace

Lattice::Lattice(const Sites& sites, std::size_t wanted) {
  if (!sites.grid || sites.cells.empty()) return;
  std::array<Point, 3> axes{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto extremes = std::ranges::minmax(sites.cells, {}, [&](const Cell& cell) { return cell[axis]; });
    corner_[axis] = extremes.min[axis];
    counts_[axis] = extremes.max[axis] - corner_[axis] + 1;
    Point block;
    block[axis] = 1;
    axes[axis] = sites.metric(sites.grid->offset(block));
  }
  // The sites of a mask lie closer than their box suggests.
  const double spread = std::min(1.0 * counts_[0] * counts_[1] * counts_[2], 2.0 * sites.cells.size());
  const std::size_t limit = std::min(max_offsets, offsets_per_neighbour * wanted);
  const auto offsets = nearest_offsets(axes, counts_, sites.reach, limit);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::int64_t margin = 0;
    for (const auto& offset : offsets) margin = std::max(margin, std::abs(offset.blocks[axis]));
    corner_[axis] -= margin;
    counts_[axis] += 2 * margin;
  }
  // A few blocks scattered over a large grid are not worth the array.
  if (1.0 * counts_[0] * counts_[1] * counts_[2] > std::min(2e9, 1e6 + 64.0 * sites.cells.size())) return;

  for (const auto& offset : offsets) {
    const auto& b = offsets_.emplace_back(offset.blocks);
    jumps_.push_back(static_cast<std::int32_t>(b[0] + counts_[0] * (b[1] + counts_[1] * b[2])));
  }
  // A block is not earlier than itself, so a jump of 0 finds nothing.
  jumps_.resize((jumps_.size() / walk_stride + 1) * walk_stride, 0);
  covers_reach_ = offsets.size() <= limit;
  turns_per_find_ = covers_reach_ ? 0 : spread / limit;
}

std::size_t Lattice::index_of(const Cell& cell) const {
  return cell[0] - corner_[0] + counts_[0] * (cell[1] - corner_[1] + counts_[1] * (cell[2] - corner_[2]));
}

std::vector<std::int32_t> Lattice::turns_of(const Sites& sites, std::span<const std::uint32_t> order) const {
  if (jumps_.empty()) return {};
  std::vector<std::int32_t> turns(counts_[0] * counts_[1] * counts_[2],
                                  std::numeric_limits<std::int32_t>::max());
  parallel_for(order.size(), 1 << 16, [&](std::size_t begin, std::size_t end) {
    for (std::size_t turn = begin; turn < end; ++turn) turns[index_of(sites.cells[order[turn]])] = turn;
  });
  return turns;
}

bool Lattice::find(std::span<const std::int32_t> turns, const Cell& cell, std::uint32_t turn,
                   std::size_t wanted, Found& found) const {
  if (turn < turns_per_find_ * wanted) return false;
  const std::int32_t* here = turns.data() + index_of(cell);
  found.offsets.resize(wanted + walk_stride);
  const std::size_t count = std::min(wanted, walk_lattice(here, jumps_, turn, wanted, found.offsets.data()));
  found.offsets.resize(count);
  found.turns.resize(count);
  for (std::size_t i = 0; i < count; ++i) found.turns[i] = here[jumps_[found.offsets[i]]];
  return count == wanted || covers_reach_;
}

}  // namespace isolith::sequential
