#include "mesh/block_fields.h"

#include <memory>
#include <utility>

#include "base/parallel.h"
#include "mesh/model_space.h"

namespace isolith {
namespace {

struct BlockValues {
  Targets blocks;
  FieldTable values;

  [[nodiscard]] bool is_known(std::size_t target) const {
    return std::ranges::none_of(values.row(target), [](double value) { return std::isnan(value); });
  }

  /// Leaves `row` as it is where there are no values.
  void interpolate(Point position, std::span<double> row) const {
    const Grid& grid = *blocks.grid();
    if (const auto own = blocks.target_of_cell(nearest_block(grid, position)); own && !is_known(*own)) return;
    double total = 0;
    for (position.z = std::max(0.0, position.z); total == 0 && position.z > -1; position.z -= 1) {
      for_centres_round(grid, position, [&](std::size_t cell, double weight) {
        const auto target = blocks.target_of_cell(cell);
        if (!target || !is_known(*target)) return;
        if (total == 0) std::ranges::fill(row, 0);
        total += weight;
        for (std::size_t k = 0; k < row.size(); ++k) row[k] += weight * values(*target, k);
      });
    }
    for (double& value : row) value /= total;
  }
};

}  // namespace

FieldFunction between_blocks(Targets blocks, FieldTable values) {
  const auto known = std::make_shared<const BlockValues>(BlockValues{std::move(blocks), std::move(values)});
  return [known](const Targets& places, Progress&) {
    Grid local = *known->blocks.grid();
    const Point origin = std::exchange(local.origin, {});
    FieldTable found(places.size(), known->values.columns());
    parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i)
        known->interpolate(local.position(relative(places[i], origin)), found.row(i));
    });
    return found;
  };
}

FieldFunction category_fields(const Targets& blocks, std::span<const int> categories,
                              std::size_t category_count) {
  FieldTable values(blocks.size(), category_count);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (std::size_t k = 0; categories[i] >= 0 && k < category_count; ++k)
      values(i, k) = categories[i] == static_cast<int>(k) ? -1 : 1;
  }
  return between_blocks(blocks, std::move(values));
}

}  // namespace isolith
