#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "simulation/realization_options.h"
#include "simulation/summaries/sample_pairs.h"

namespace isolith {

/// How many of some pairs go from each category to each.
class Transitions {
 public:
  /// A pair with a place that has no category is left out.
  template <class Index>
  Transitions(std::span<const IndexPair> pairs, std::span<const Index> categories, std::size_t count)
      : counts_(count, count, 0) {
    for (const auto& pair : pairs) {
      const Index from = categories[pair[0]], to = categories[pair[1]];
      if (from < 0 || to < 0) continue;
      ++counts_(from, to);
      ++pairs_;
    }
  }

  [[nodiscard]] double pairs() const { return pairs_; }
  /// The number of pairs that start in a category.
  [[nodiscard]] double pairs_from(std::size_t category) const;
  /// The share of those that end in `to`; no-data if there is none.
  [[nodiscard]] double probability(std::size_t from, std::size_t to) const;
  /// Of a category's indicator: half the share of the pairs that have it at just one end.
  [[nodiscard]] double semivariance(std::size_t category) const;

 private:
  FieldTable counts_;
  double pairs_ = 0;
};

/// Measures the proportions and the transitions of realizations beside those of the samples.
class CategoryCheck {
 public:
  /// Transitions are measured in the first so many realizations, and for no more than so many categories.
  static constexpr std::size_t max_realizations = 50, max_categories = 40;

  struct Lag {
    double distance;
    Transitions samples;
    std::vector<Transitions> realizations{};
  };
  struct Direction {
    std::string name, phrase;  ///< as in MatchedDirection
    std::vector<Lag> lags{};
  };

  /// The realizations' categories are indices into the samples' `category_names`.
  CategoryCheck(const Samples& samples, const Targets& targets);

  void add(std::span<const CategoryIndex> realization);

  /// Each category's share of the samples' length, and the same after cell declustering.
  [[nodiscard]] const std::vector<double>& sampled() const { return sampled_; }
  [[nodiscard]] const std::vector<double>& declustered() const { return declustered_; }
  /// By category, then by realization.
  [[nodiscard]] const std::vector<std::vector<double>>& simulated() const { return simulated_; }
  [[nodiscard]] const std::vector<Direction>& directions() const { return directions_; }

 private:
  std::vector<double> sampled_, declustered_;
  std::vector<std::vector<double>> simulated_;
  std::vector<MatchedDirection> pairs_;
  std::vector<Direction> directions_;
};

}  // namespace isolith
