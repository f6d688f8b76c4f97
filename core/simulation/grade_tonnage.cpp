#include "simulation/grade_tonnage.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/parallel.h"
#include "base/text.h"
#include "report/axis.h"
#include "simulation/value_summary.h"

namespace isolith {

GradeTonnage::GradeTonnage(std::vector<double> cutoffs) : cutoffs_(sorted_values(std::move(cutoffs))) {
  cutoffs_.erase(std::unique(cutoffs_.begin(), cutoffs_.end()), cutoffs_.end());
}

void GradeTonnage::add(std::span<const float> realization) {
  // Bin b holds what reaches b cut-offs. No-data reaches none, and nothing reaches the padding.
  const std::size_t bins = std::bit_ceil(cutoffs_.size() + 1);
  std::vector<float> floors(bins, std::numeric_limits<float>::quiet_NaN());
  std::ranges::transform(cutoffs_, floors.begin() + 1, single_precision);
  constexpr std::size_t grain = 65536;
  std::vector<std::vector<Ore>> pieces(realization.size() / grain + 1, std::vector<Ore>(bins));
  parallel_for(realization.size(), grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Ore> piece(bins);
    for (const float value : realization.subspan(begin, end - begin)) {
      std::size_t bin = 0;
      for (std::size_t step = bins / 2; step > 0; step /= 2) {
        bin += step * static_cast<std::size_t>(value >= floors[bin + step]);
      }
      piece[bin].amount += 1;
      piece[bin].metal += value;
    }
    pieces[begin / grain] = std::move(piece);
  });
  std::vector<Ore> above(cutoffs_.size());
  Ore total;
  for (std::size_t bin = cutoffs_.size(); bin > 0; --bin) {
    for (const auto& piece : pieces)
      total = {total.amount + piece[bin].amount, total.metal + piece[bin].metal};
    above[bin - 1] = total;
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
