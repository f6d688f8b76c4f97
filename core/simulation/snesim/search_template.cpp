#include "simulation/snesim/search_template.h"

#include <tuple>

namespace isolith::snesim_detail {
namespace {

constexpr double distance_slack = 1e-9;

struct RankedOffset {
  double distance = 0;  ///< squared, and rounded so that equally far offsets tie
  Offset offset{};

  /// Among equals an offset is followed by its opposite, which keeps a cut template balanced.
  [[nodiscard]] auto rank() const {
    const Offset opposite{-offset[0], -offset[1], -offset[2]};
    return std::tuple(distance, std::max(offset, opposite), offset < opposite);
  }
};

/// The offsets inside the ellipsoid when it is scaled by `scale`.
std::vector<RankedOffset> offsets_within(const Grid& grid, const Anisotropy& ellipsoid, double scale,
                                         const Offset& limit) {
  const auto axes = ellipsoid.axes();
  Offset half{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Point unit;
    unit[axis] = 1 / grid.cell[axis];
    Point extent;
    for (std::size_t i = 0; i < 3; ++i) extent[i] = ellipsoid.ranges[i] * dot(axes[i], grid.offset(unit));
    half[axis] = static_cast<int>(std::min<double>(limit[axis], scale * norm(extent) / grid.cell[axis] + 1));
  }
  const Metric metric = ellipsoid.metric();
  std::vector<RankedOffset> found;
  for (int k = -half[2]; k <= half[2]; ++k) {
    for (int j = -half[1]; j <= half[1]; ++j) {
      for (int i = -half[0]; i <= half[0]; ++i) {
        const double distance = squared_norm(metric(grid.offset({1.0 * i, 1.0 * j, 1.0 * k})) * (1 / scale));
        if (Offset{i, j, k} == Offset{} || !(distance <= 1 + distance_slack)) continue;
        found.push_back({std::round(distance / distance_slack), {i, j, k}});
      }
    }
  }
  return found;
}

}  // namespace

std::vector<Offset> search_template(const Grid& grid, const std::optional<Anisotropy>& ellipsoid,
                                    std::size_t nodes, const Offset& limit) {
  const Grid measured = ellipsoid ? grid : Grid{};
  const Anisotropy shape = ellipsoid.value_or(Anisotropy::sphere(1.0 + limit[0] + limit[1] + limit[2]));
  // Grown from under one cell, so that a huge ellipsoid costs no more than the nodes that are kept.
  double scale =
      std::min({measured.cell.x, measured.cell.y, measured.cell.z}) / std::ranges::max(shape.ranges);
  scale = std::max(scale, std::numeric_limits<double>::min());
  std::vector<RankedOffset> found;
  for (bool whole = false; !whole && found.size() < nodes; scale *= 2) {
    whole = scale >= 1;
    found = offsets_within(measured, shape, std::min(scale, 1.0), limit);
  }
  std::ranges::sort(found, {}, &RankedOffset::rank);
  std::vector<Offset> offsets(std::min(nodes, found.size()));
  for (std::size_t i = 0; i < offsets.size(); ++i) offsets[i] = found[i].offset;
  return offsets;
}

}  // namespace isolith::snesim_detail
