#include "geometry/tiles.h"

#include <numeric>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::size_t tile_size = 512;

void grid_tiles(const Targets& targets, const std::function<void(const Tile&)>& body) {
  const Grid& grid = *targets.grid();
  // Doubling the shortest side keeps a tile near a cube, in thin grids too.
  std::array<std::size_t, 3> side{1, 1, 1};
  for (std::size_t size = 1; size < tile_size; size *= 2) {
    const auto length = [&](int axis) {
      return side[axis] >= grid.counts[axis] ? Box::far : side[axis] * grid.cell[axis];
    };
    side[std::ranges::min(std::array{0, 1, 2}, {}, length)] *= 2;
  }
  Grid tiles;
  for (std::size_t axis = 0; axis < 3; ++axis)
    tiles.counts[axis] = (grid.counts[axis] + side[axis] - 1) / side[axis];

  parallel_for(tiles.size(), 1, [&](std::size_t index, std::size_t) {
    const auto at = tiles.ijk(index);
    const auto end = [&](int axis) { return std::min(grid.counts[axis], (at[axis] + 1) * side[axis]); };
    Tile tile;
    for (std::size_t k = at[2] * side[2]; k < end(2); ++k) {
      for (std::size_t j = at[1] * side[1]; j < end(1); ++j) {
        for (std::size_t i = at[0] * side[0]; i < end(0); ++i) {
          const auto target = targets.target_of_cell(grid.index(i, j, k));
          if (!target) continue;
          tile.targets.push_back(*target);
          tile.places.push_back(grid.origin + grid.offset({1.0 * i, 1.0 * j, 1.0 * k}));
        }
      }
    }
    if (!tile.targets.empty()) body(tile);
  });
}

/// Orders the targets so that each run of tile_size is compact.
void order_compactly(const Targets& targets, std::span<std::size_t> order) {
  if (order.size() <= tile_size) return;
  Box box;
  for (const std::size_t target : order) box.add(targets[target]);
  const std::size_t axis = box.longest_axis();
  const std::size_t half = (order.size() / tile_size + 1) / 2 * tile_size;
  std::ranges::nth_element(order, order.begin() + half, {},
                           [&](std::size_t target) { return targets[target][axis]; });
  order_compactly(targets, order.first(half));
  order_compactly(targets, order.subspan(half));
}

}  // namespace

void for_each_tile(const Targets& targets, const std::function<void(const Tile&)>& body) {
  if (targets.grid()) return grid_tiles(targets, body);
  std::vector<std::size_t> order(targets.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  order_compactly(targets, order);
  parallel_for(order.size(), tile_size, [&](std::size_t begin, std::size_t end) {
    Tile tile{{order.begin() + begin, order.begin() + end}, {}};
    for (const std::size_t target : tile.targets) tile.places.push_back(targets[target]);
    body(tile);
  });
}

}  // namespace isolith
