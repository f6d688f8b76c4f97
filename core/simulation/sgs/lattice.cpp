#include "simulation/sgs/lattice.h"

#include <algorithm>
#include <limits>

namespace isolith::sgs {
namespace {

using Blocks = std::array<std::int64_t, 3>;

/// At this length a walk costs about what a tree does.
constexpr std::size_t offsets_per_neighbour = 128;
constexpr std::size_t most_offsets = 1 << 15;
/// The walk asks whether it is done once in so many offsets.
constexpr std::size_t walk_stride = 8;

struct Offset {
  double squared_distance;
  Blocks blocks;
};

/// The offsets within `radius` that fit in a box, given the displacement of one block along each axis.
std::vector<Offset> offsets_within(const std::array<Point, 3>& axes, const Blocks& box, double radius) {
  const auto cross = [](const Point& a, const Point& b) {
    return Point{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  };
  Blocks most{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Point normal = cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
    const double extent = radius * norm(normal) / std::abs(dot(normal, axes[axis]));
    most[axis] = static_cast<std::int64_t>(std::min(box[axis] - 1.0, extent + 1));
  }
  std::vector<Offset> offsets;
  for (auto k = -most[2]; k <= most[2]; ++k) {
    for (auto j = -most[1]; j <= most[1]; ++j) {
      for (auto i = -most[0]; i <= most[0]; ++i) {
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

Lattice::Lattice(const Sites& sites, std::span<const std::uint32_t> order, const Metric& metric, double reach,
                 std::size_t wanted)
    : wanted_(wanted), first_useful_turn_(order.size()) {
  if (!sites.grid || order.empty()) return;
  std::array<Point, 3> axes{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto extremes = std::ranges::minmax(sites.cells, {}, [&](const Cell& cell) { return cell[axis]; });
    corner_[axis] = extremes.min[axis];
    counts_[axis] = extremes.max[axis] - corner_[axis] + 1;
    Point block;
    block[axis] = 1;
    axes[axis] = metric(sites.grid->offset(block));
  }
  const double blocks = 1.0 * counts_[0] * counts_[1] * counts_[2];
  const std::size_t limit = std::min(most_offsets, offsets_per_neighbour * wanted);
  const auto offsets = nearest_offsets(axes, counts_, reach, limit);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::int64_t margin = 0;
    for (const auto& offset : offsets) margin = std::max(margin, offset.blocks[axis]);
    for (const auto& offset : offsets) margin = std::max(margin, -offset.blocks[axis]);
    corner_[axis] -= margin;
    counts_[axis] += 2 * margin;
  }
  // A few blocks scattered over a large grid are not worth the array.
  const double size = 1.0 * counts_[0] * counts_[1] * counts_[2];
  if (size > std::min(2e9, 1e6 + 64.0 * order.size())) return;

  for (const auto& offset : offsets) {
    const auto& b = offset.blocks;
    offsets_.push_back(static_cast<std::int32_t>(b[0] + counts_[0] * (b[1] + counts_[1] * b[2])));
  }
  // A block is not earlier than itself, so an offset of 0 finds nothing.
  offsets_.resize((offsets_.size() + walk_stride - 1) / walk_stride * walk_stride, 0);
  covers_reach_ = offsets.size() <= limit;
  // The sites of a mask lie closer than their box suggests.
  const double spread = std::min(blocks, 2.0 * order.size());
  first_useful_turn_ = covers_reach_ ? 0 : static_cast<std::size_t>(spread * wanted / limit);
  turns_.assign(static_cast<std::size_t>(size), std::numeric_limits<std::uint32_t>::max());
  for (std::uint32_t turn = 0; turn < order.size(); ++turn) turns_[index_of(sites.cells[order[turn]])] = turn;
}

std::size_t Lattice::index_of(const Cell& cell) const {
  return cell[0] - corner_[0] + counts_[0] * (cell[1] - corner_[1] + counts_[1] * (cell[2] - corner_[2]));
}

bool Lattice::find(const Cell& cell, std::uint32_t turn, std::vector<std::uint32_t>& found) const {
  if (turn < first_useful_turn_) return false;
  found.resize(wanted_ + walk_stride);
  const std::uint32_t* here = turns_.data() + index_of(cell);
  std::uint32_t* out = found.data();
  std::size_t count = 0;
  for (std::size_t first = 0; first < offsets_.size() && count < wanted_; first += walk_stride) {
    const std::int32_t* offsets = offsets_.data() + first;
    // Whether a block is earlier cannot be predicted, so each is written and only the count depends on it.
    const auto visit = [&]<std::size_t... i>(std::index_sequence<i...>) {
      ((out[count] = here[offsets[i]], count += out[count] < turn ? 1 : 0), ...);
    };
    visit(std::make_index_sequence<walk_stride>());
  }
  found.resize(std::min(count, wanted_));
  return count >= wanted_ || covers_reach_;
}

}  // namespace isolith::sgs
