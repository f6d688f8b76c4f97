#pragma once

#include <span>
#include <vector>

namespace isolith {

/// Weighted values beside their normal scores, and the rising line through both.
class ScoreCurve {
 public:
  /// There is a value for each weight, and at least one. Equal values are spread over their tie at random.
  ScoreCurve(std::span<const double> values, std::span<const double> weights);

  /// Of each value, in their order.
  [[nodiscard]] const std::vector<double>& scores() const { return scores_; }
  /// Both stay at their ends beyond the values.
  [[nodiscard]] double score_of(double value) const;
  [[nodiscard]] double value_of(double score) const;
  /// How far a value or a score is above the highest, or else below the lowest; 0 between them.
  [[nodiscard]] double value_beyond(double value) const;
  [[nodiscard]] double score_beyond(double score) const;

 private:
  std::vector<double> scores_, rising_values_, rising_scores_;
};

}  // namespace isolith
