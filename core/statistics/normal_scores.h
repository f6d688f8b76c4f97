#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/parameter.h"

namespace isolith {

/// The standard normal distribution function, and its inverse for 0 < p < 1.
[[nodiscard]] double normal_probability(double score);
[[nodiscard]] double normal_quantile(double p);
[[nodiscard]] double normal_density(double score);

/// Values and their declustering weights. No weights means equal ones; NaN values are passed over.
struct WeightedValues {
  std::vector<double> values{};
  std::vector<double> weights{};
};

enum class LowerTail { power, exponential };
enum class UpperTail { power, hyperbolic };

/// How a distribution goes on past its smallest and largest value. By default it does not.
struct Tails {
  std::optional<double> min_value{};
  LowerTail lower_tail = LowerTail::power;
  double lower_omega = 1;
  std::optional<double> max_value{};
  UpperTail upper_tail = UpperTail::power;
  std::optional<double> upper_omega{};  ///< 1 for a power tail and 1.5 for a hyperbolic one, unless given
};

[[nodiscard]] Parameters parameters_of(Tails& tails);

/// The map between a distribution and the standard normal one. As in GSLIB, each value stands at the
/// middle of its share of the weight, and values between are linear in probability.
class NormalScores {
 public:
  /// Throws InputError.
  explicit NormalScores(const WeightedValues& distribution, const Tails& tails = {});

  /// The score of a value; for one that is tied in the distribution, that of the middle of the tie.
  [[nodiscard]] double score_of(double value) const;
  /// The score of each value. With `tie_order`, equal values are spread over their tie, lowest first.
  [[nodiscard]] std::vector<double> scores_of(const WeightedValues& data,
                                              std::span<const double> tie_order = {}) const;
  [[nodiscard]] double value_of(double score) const;
  /// Turns scores into values, through a table of value_of with 1,024 steps a standard deviation.
  void back_transform(std::span<float> scores) const;
  /// Whether the distribution, with its tails, reaches a value.
  [[nodiscard]] bool reaches(double value) const;

 private:
  /// The probability of a value, at `along` (0 to 1) through its tie.
  [[nodiscard]] double probability_of(double value, double along) const;
  [[nodiscard]] double lower_tail_value(double share) const;
  [[nodiscard]] double upper_tail_value(double share) const;

  Tails tails_;
  std::vector<double> values_;  ///< rising; a tied value stands twice, for the two ends of its tie
  std::vector<double> probabilities_;
  std::vector<float> table_;
};

}  // namespace isolith
