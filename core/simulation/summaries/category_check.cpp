#include "simulation/summaries/category_check.h"

#include <numeric>

#include "simulation/summaries/category_summary.h"
#include "statistics/declustering.h"

namespace isolith {

double Transitions::pairs_from(std::size_t category) const {
  const auto row = counts_.row(category);
  return std::accumulate(row.begin(), row.end(), 0.0);
}

double Transitions::probability(std::size_t from, std::size_t to) const {
  const double all = pairs_from(from);
  return all > 0 ? counts_(from, to) / all : no_data;
}

double Transitions::semivariance(std::size_t category) const {
  double unlike = 0;
  for (std::size_t k = 0; k < counts_.rows(); ++k)
    unlike += k == category ? 0 : counts_(category, k) + counts_(k, category);
  return pairs_ > 0 ? unlike / pairs_ / 2 : no_data;
}

CategoryCheck::CategoryCheck(const Samples& samples, const Targets& targets)
    : simulated_(samples.category_names.size()) {
  std::vector<double> lengths(samples.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) lengths[i] = samples.length(i);
  sampled_ = category_proportions(samples, lengths);
  declustered_ =
      category_proportions(samples, declustering_weights(samples, choose_declustering_cell(samples.points)));
  if (simulated_.size() > max_categories) return;
  pairs_ = matched_pairs(samples, targets);
  for (auto& matched : pairs_) {
    directions_.push_back({matched.name, matched.phrase});
    for (auto& lag : matched.lags) {
      directions_.back().lags.push_back(
          {lag.distance, {lag.samples, std::span<const int>(samples.categories), simulated_.size()}});
      lag.samples = std::vector<IndexPair>();
    }
  }
}

void CategoryCheck::add(std::span<const CategoryIndex> realization) {
  const auto counts = count_categories(realization, simulated_.size());
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  for (std::size_t k = 0; k < counts.size(); ++k)
    simulated_[k].push_back(total > 0 ? counts[k] / total : no_data);
  if (simulated_[0].size() > max_realizations) return;
  for (std::size_t d = 0; d < pairs_.size(); ++d) {
    for (std::size_t k = 0; k < pairs_[d].lags.size(); ++k)
      directions_[d].lags[k].realizations.emplace_back(pairs_[d].lags[k].targets, realization, counts.size());
  }
}

}  // namespace isolith
