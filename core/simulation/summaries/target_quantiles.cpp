#include "simulation/summaries/target_quantiles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/parallel.h"
#include "simulation/summaries/sort_columns.h"

namespace isolith {
namespace {

/// A few neighbouring targets in every realization, sorted target by target.
class QuantileTile {
 public:
  explicit QuantileTile(std::size_t realizations) : rows_(realizations), table_(rows_ * sorted_columns) {}

  /// Takes `sorted_columns` values from each row of `slab`, whose rows are `stride` apart.
  void sort(const float* slab, std::size_t stride) {
    counts_.fill(0);
    for (std::size_t row = 0; row < rows_; ++row) {
      for (std::size_t column = 0; column < sorted_columns; ++column) {
        const float value = slab[row * stride + column];
        const bool missing = std::isnan(value);
        counts_[column] += missing ? 0 : 1;
        table_[row * sorted_columns + column] = missing ? std::numeric_limits<float>::infinity() : value;
      }
    }
    sort_columns(table_);
  }

  [[nodiscard]] double quantile(std::size_t column, double p) const {
    if (counts_[column] == 0) return no_data;
    const std::size_t last = counts_[column] - 1;
    const double place = p * last;
    const auto below = static_cast<std::size_t>(place);
    const double low = table_[below * sorted_columns + column];
    return low + (place - below) * (table_[std::min(below + 1, last) * sorted_columns + column] - low);
  }

 private:
  std::size_t rows_;
  std::vector<float> table_;
  std::array<unsigned, sorted_columns> counts_{};
};

}  // namespace

FieldTable target_quantiles(const StoredRealizations& stored, std::span<const double> probabilities,
                            Progress& progress, std::size_t max_values) {
  FieldTable quantiles(stored.targets, probabilities.size());
  if (probabilities.empty() || stored.realizations == 0) return quantiles;
  const std::size_t widest = std::min(max_values / stored.realizations, stored.targets);
  // An odd number of tiles keeps a tile's rows out of each other's cache sets.
  const std::size_t width = (widest / sorted_columns | 1U) * sorted_columns;
  std::vector<float> slab(width * stored.realizations);
  progress.start("Finding quantiles", stored.targets);
  for (std::size_t first = 0; first < stored.targets; first += width) {
    const std::size_t count = std::min(width, stored.targets - first);
    for (std::size_t r = 0; r < stored.realizations; ++r) stored.read(r, first, {&slab[r * width], count});
    parallel_for(count, 16 * sorted_columns, [&](std::size_t begin, std::size_t end) {
      QuantileTile tile(stored.realizations);
      for (std::size_t i = begin; i < end; ++i) {
        if (i % sorted_columns == 0) tile.sort(&slab[i], width);
        for (std::size_t k = 0; k < probabilities.size(); ++k) {
          quantiles(first + i, k) = tile.quantile(i % sorted_columns, probabilities[k]);
        }
      }
    });
    progress.advance(count);
  }
  return quantiles;
}

}  // namespace isolith
