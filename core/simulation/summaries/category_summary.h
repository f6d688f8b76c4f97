#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "simulation/realization_options.h"

namespace isolith {

/// What the realizations of categories say at each target, in memory that does not grow with their number.
/// A target that never had a category gets no-data.
class CategorySummary {
 public:
  CategorySummary(std::size_t targets, std::size_t categories);

  void add(std::span<const CategoryIndex> realization);

  /// The share of the realizations: a row for each target and a column for each category.
  [[nodiscard]] FieldTable frequencies() const;
  /// The most frequent category; of several, the first.
  [[nodiscard]] std::vector<int> most_likely() const;
  /// -Σ p ln p of the frequencies: 0 where all agree, and at most ln(categories).
  [[nodiscard]] std::vector<double> entropy() const;

 private:
  [[nodiscard]] std::span<const std::uint32_t> counts_at(std::size_t target) const {
    return std::span(counts_).subspan(target * categories_, categories_);
  }

  std::size_t targets_;
  std::size_t categories_;
  std::vector<std::uint32_t> counts_;
};

/// How many targets each category has. Throws InputError for an index past the categories.
[[nodiscard]] std::vector<std::size_t> count_categories(std::span<const CategoryIndex> realization,
                                                        std::size_t categories);

}  // namespace isolith
