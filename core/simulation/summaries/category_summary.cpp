#include "simulation/summaries/category_summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::size_t category_grain = 32768;

void check_category_index(CategoryIndex index, std::size_t categories) {
  if (static_cast<std::size_t>(index) < categories) return;
  throw InputError(fmt::format("a realization holds category number {}, but there are only {} categories.",
                               index, categories));
}

}  // namespace

CategorySummary::CategorySummary(std::size_t targets, std::size_t categories)
    : targets_(targets), categories_(categories), counts_(targets * categories) {}

void CategorySummary::add(std::span<const CategoryIndex> realization) {
  if (realization.size() != targets_) throw std::invalid_argument("a realization has the wrong size.");
  parallel_for(targets_, category_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (realization[i] < 0) continue;
      check_category_index(realization[i], categories_);
      ++counts_[i * categories_ + realization[i]];
    }
  });
}

FieldTable CategorySummary::frequencies() const {
  FieldTable table(targets_, categories_);
  for (std::size_t i = 0; i < targets_; ++i) {
    const auto counts = counts_at(i);
    const double total = std::accumulate(counts.begin(), counts.end(), 0U);
    for (std::size_t k = 0; k < categories_ && total > 0; ++k) table(i, k) = counts[k] / total;
  }
  return table;
}

std::vector<int> CategorySummary::most_likely() const {
  std::vector<int> out(targets_, no_category);
  for (std::size_t i = 0; i < targets_; ++i) {
    const auto counts = counts_at(i);
    const auto best = std::max_element(counts.begin(), counts.end());
    if (best != counts.end() && *best > 0) out[i] = static_cast<int>(best - counts.begin());
  }
  return out;
}

std::vector<double> CategorySummary::entropy() const {
  std::vector<double> out(targets_, no_data);
  parallel_for(targets_, category_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto counts = counts_at(i);
      const double total = std::accumulate(counts.begin(), counts.end(), 0U);
      if (total > 0) out[i] = 0;
      for (const double count : counts) {
        if (count > 0 && count < total) out[i] -= count / total * std::log(count / total);
      }
    }
  });
  return out;
}

std::vector<std::size_t> count_categories(std::span<const CategoryIndex> realization,
                                          std::size_t categories) {
  std::vector<std::size_t> counts(categories);
  for (const CategoryIndex index : realization) {
    if (index < 0) continue;
    check_category_index(index, categories);
    ++counts[index];
  }
  return counts;
}

}  // namespace isolith
