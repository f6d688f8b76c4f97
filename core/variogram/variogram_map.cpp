#include "variogram/variogram_map.h"

#include "base/text.h"
#include "variogram/pair_plan.h"
#include "variogram/variogram.h"

namespace isolith {
namespace {

struct MapCellSums {
  double pairs = 0, differences = 0, values = 0, squares = 0;

  [[nodiscard]] MapCellSums with(const MapCellSums& other) const {
    return {pairs + other.pairs, differences + other.differences, values + other.values,
            squares + other.squares};
  }
  [[nodiscard]] double gamma(bool correlogram) const {
    if (pairs == 0) return no_data;
    const double ends = 2 * pairs;
    return correlogram ? one_minus_correlation(differences / ends, values / ends, squares / ends)
                       : differences / ends;
  }
};

}  // namespace

Point VariogramMap::separation(std::size_t index) const {
  const std::size_t column = index % side(), row = index / side();
  Point h;
  h[axes[0]] = (static_cast<double>(column) - count) * cell[0];
  h[axes[1]] = (static_cast<double>(row) - count) * cell[1];
  return h;
}

std::vector<VariogramMap> variogram_maps(std::span<const Point> points, std::span<const double> values,
                                         const Lags& lags) {
  const Box box = bounding_box(points);
  const Point size = box.size();
  Point cell;
  for (std::size_t k = 0; k < 3; ++k) {
    cell[k] =
        size[k] > same_place ? std::min(lags.width, round_to_digits(size[k] / lags.count, 2)) : lags.width;
  }
  std::vector<VariogramMap> maps{
      {"plan", {0, 1}}, {"east-west section", {0, 2}}, {"north-south section", {1, 2}}};
  std::erase_if(maps, [&](const VariogramMap& map) {
    return !(std::min(size[map.axes[0]], size[map.axes[1]]) > same_place);
  });
  if (maps.empty()) return maps;
  for (auto& map : maps) {
    map.cell = {cell[map.axes[0]], cell[map.axes[1]]};
    map.count = lags.count;
  }

  std::vector<Point> in_cells;
  in_cells.reserve(points.size());
  for (const Point& point : points) {
    const Point p = relative(point, box.low);
    in_cells.push_back({p.x / cell.x, p.y / cell.y, p.z / cell.z});
  }
  const PairPlan plan(in_cells, {1, lags.count, lags.max_pairs});
  const std::size_t side = maps[0].side(), cells = side * side;
  const double reach = lags.count + 0.5, slope2 = std::pow(std::tan(radians(15)), 2);
  std::vector<MapCellSums> sums(maps.size() * cells);
  for (std::size_t cluster = 0; cluster < plan.clusters(); ++cluster) {
    plan.visit(cluster, [&](std::size_t first, std::size_t second, double weight) {
      const std::size_t i = plan.order()[first], j = plan.order()[second];
      const Point h = in_cells[j] - in_cells[i];
      const double length2 = squared_norm(h), a = values[i], b = values[j];
      if (length2 >= reach * reach || length2 == 0) return;
      for (std::size_t m = 0; m < maps.size(); ++m) {
        const double across = h[maps[m].axes[0]], up = h[maps[m].axes[1]];
        const double within2 = across * across + up * up;
        if (length2 - within2 > std::max(1.0, slope2 * within2)) continue;
        MapCellSums& sum = sums[m * cells + static_cast<std::size_t>(up + reach) * side +
                                static_cast<std::size_t>(across + reach)];
        sum = sum.with({weight, weight * (a - b) * (a - b), weight * (a + b), weight * (a * a + b * b)});
      }
    });
  }
  for (std::size_t m = 0; m < maps.size(); ++m) {
    for (std::size_t k = 0; k < cells; ++k) {
      // A pair counts both ways round, but only once in the middle cell.
      const std::size_t opposite = cells - 1 - k;
      const MapCellSums sum =
          sums[m * cells + k].with(opposite == k ? MapCellSums{} : sums[m * cells + opposite]);
      maps[m].gamma.push_back(sum.gamma(lags.correlogram));
      maps[m].pairs.push_back(sum.pairs);
    }
  }
  return maps;
}

}  // namespace isolith
