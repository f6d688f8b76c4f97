#include "mesh/block_shares.h"

#include <utility>

#include "base/parallel.h"

namespace isolith {
namespace {

/// What is left of a triangle after up to six cuts.
struct Shard {
  std::array<Point, 12> corners;
  std::size_t size = 0;

  void add(const Point& corner) {
    if (size < corners.size()) corners[size++] = corner;
  }
};

/// Takes the part below a plane out of a shard, and gives it.
Shard cut_below(Shard& shard, std::size_t axis, double plane) {
  Shard below, above;
  for (std::size_t i = 0; i < shard.size; ++i) {
    const Point &a = shard.corners[i], &b = shard.corners[i + 1 == shard.size ? 0 : i + 1];
    (a[axis] < plane ? below : above).add(a);
    if ((a[axis] < plane) == (b[axis] < plane)) continue;
    Point crossing = a + (b - a) * ((plane - a[axis]) / (b[axis] - a[axis]));
    crossing[axis] = plane;
    below.add(crossing);
    above.add(crossing);
  }
  shard = above;
  return below;
}

/// Calls `take(layer, part)` for the part in each of `count` layers, and with `count` for any beyond them.
template <class Take>
void slice(Shard shard, std::size_t axis, std::size_t count, const Take& take) {
  const Box box = bounding_box(std::span(shard.corners).first(shard.size));
  if (!(box.high[axis] >= 0)) return;
  if (box.low[axis] < 0) static_cast<void>(cut_below(shard, axis, 0));
  auto layer = static_cast<std::size_t>(std::clamp<double>(box.low[axis], 0, count));
  for (; layer < count && layer + 1 < box.high[axis]; ++layer)
    take(layer, cut_below(shard, axis, layer + 1.0));
  take(layer, shard);
}

/// By the divergence theorem, each face adds the prism under it or takes that away. `steps` gets the
/// difference between each block's share and that of the block above.
void add_prisms(const Shard& face, const Grid& grid, std::vector<double>& steps) {
  slice(face, 0, grid.counts[0], [&](std::size_t i, const Shard& strip) {
    if (i == grid.counts[0]) return;
    slice(strip, 1, grid.counts[1], [&](std::size_t j, const Shard& column) {
      if (j == grid.counts[1]) return;
      slice(column, 2, grid.counts[2], [&](std::size_t k, const Shard& part) {
        double plan = 0, within = 0;
        for (std::size_t c = 2; c < part.size; ++c) {
          const Point &first = part.corners[0], u = part.corners[c - 1] - first, v = part.corners[c] - first;
          const double shadow = (u.x * v.y - u.y * v.x) / 2;
          plan += shadow;
          within += shadow * (first.z - k + (u.z + v.z) / 3);
        }
        if (k == grid.counts[2]) {
          within = 0;
        } else {
          steps[grid.index(i, j, k)] += within;
        }
        if (k > 0) steps[grid.index(i, j, k - 1)] += plan - within;
      });
    });
  });
}

}  // namespace

Mesh in_block_units(Mesh mesh, const Grid& grid) {
  Grid local = grid;
  const Point origin = std::exchange(local.origin, {});
  for (Point& vertex : mesh.vertices)
    vertex = local.position(relative(vertex, origin)) + Point{0.5, 0.5, 0.5};
  return mesh;
}

FieldTable block_shares(std::span<const Solid> solids, const Targets& blocks) {
  const Grid& grid = *blocks.grid();
  FieldTable shares(blocks.size(), solids.size(), 0);
  parallel_for(solids.size(), 1, [&](std::size_t s, std::size_t) {
    const Mesh mesh = in_block_units(solids[s].mesh, grid);
    std::vector<double> inside(grid.size());
    for (const auto& [a, b, c] : mesh.triangles)
      add_prisms({{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]}, 3}, grid, inside);
    const std::size_t level = grid.counts[0] * grid.counts[1];
    for (std::size_t cell = grid.size() - level; cell-- > 0;) inside[cell] += inside[cell + level];
    // The rounding of the vertices must not make a whole block look partial.
    constexpr double crumb = 2e-6;
    for (std::size_t target = 0; target < blocks.size(); ++target) {
      const double share = inside[blocks.cell(target)];
      shares(target, s) = share < crumb ? 0 : share > 1 - crumb ? 1 : share;
    }
  });
  return shares;
}

}  // namespace isolith
