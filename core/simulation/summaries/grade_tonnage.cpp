#include "simulation/summaries/grade_tonnage.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/parallel.h"
#include "base/text.h"
#include "simulation/summaries/value_summary.h"

namespace isolith {

GradeTonnage::GradeTonnage(std::vector<double> cutoffs) : cutoffs_(sorted_values(std::move(cutoffs))) {
  cutoffs_.erase(std::unique(cutoffs_.begin(), cutoffs_.end()), cutoffs_.end());
}

void GradeTonnage::add(std::span<const float> realization) {
  constexpr std::size_t grain = 65536;
  std::vector<std::vector<Ore>> pieces(realization.size() / grain + 1, std::vector<Ore>(cutoffs_.size()));
  const auto add_ore = [](Ore& total, const Ore& more) {
    total = {total.amount + more.amount, total.metal + more.metal};
  };
  parallel_for(realization.size(), grain, [&](std::size_t begin, std::size_t end) {
    alignas(64) std::array<double, 2048> grades;  // stays in the first-level cache for every cut-off
    for (std::size_t first = begin; first < end; first += grades.size()) {
      const std::size_t count = std::min(grades.size(), end - first);
      std::copy_n(&realization[first], count, grades.begin());
      for (std::size_t c = 0; c < cutoffs_.size(); ++c) {
        add_ore(pieces[begin / grain][c], ore_above({grades.data(), count}, single_precision(cutoffs_[c])));
      }
    }
  });
  std::vector<Ore> above(cutoffs_.size());
  for (const auto& piece : pieces) {
    for (std::size_t c = 0; c < above.size(); ++c) add_ore(above[c], piece[c]);
  }
  realizations_.push_back(std::move(above));
}

std::vector<GradeTonnageRow> GradeTonnage::rows() const {
  std::vector<GradeTonnageRow> rows;
  for (std::size_t c = 0; c < cutoffs_.size(); ++c) {
    std::vector<double> amounts;
    std::vector<double> grades;
    std::vector<double> metals;
    for (const auto& above : realizations_) {
      amounts.push_back(above[c].amount);
      metals.push_back(above[c].metal);
      if (above[c].amount > 0) grades.push_back(above[c].metal / above[c].amount);
    }
    rows.push_back({cutoffs_[c], percentiles_of(amounts), percentiles_of(grades), percentiles_of(metals)});
  }
  return rows;
}

std::vector<double> round_cutoffs(std::span<const double> sorted) {
  const double low = sorted_quantile(sorted, 0.01);
  const double high = sorted_quantile(sorted, 0.99);
  if (!(low >= 0 && high > low && std::isfinite(high))) return {};
  const double step = round_step((high - low) / 20);
  const double first = std::floor(std::max(sorted.front(), std::max(0.0, low - step)) / step);
  std::vector<double> cutoffs;
  for (int i = 0; (first + i) * step <= high; ++i) cutoffs.push_back(round_to_digits((first + i) * step, 12));
  return cutoffs;
}

}  // namespace isolith
