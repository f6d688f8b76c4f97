#include "statistics/normal_scores.h"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

#include "base/error.h"

namespace isolith {
namespace {

constexpr int farthest_score = 6;
constexpr int steps_per_score = 1024;

/// A run of equal values in a sorted list of rows.
struct Tie {
  std::span<const std::size_t> rows;
  double weight = 0;

  /// What lies between the end of the tie and the middle of its first or last member.
  [[nodiscard]] double margin() const { return weight / (2.0 * rows.size()); }
};

double bounded_score(double p) { return normal_quantile(std::clamp(p, 1e-9, 1 - 1e-9)); }

double weight_of_row(const WeightedValues& data, std::size_t row) {
  return data.weights.empty() ? 1 : data.weights[row];
}

std::vector<std::size_t> rows_by_value(const WeightedValues& data, std::span<const double> tie_order) {
  if (!data.weights.empty() && data.weights.size() != data.values.size()) {
    throw InputError(
        fmt::format("there are {} weights for {} values.", data.weights.size(), data.values.size()));
  }
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < data.values.size(); ++row) {
    if (!std::isfinite(data.values[row])) continue;
    const double weight = weight_of_row(data, row);
    if (!(weight >= 0 && std::isfinite(weight))) {
      throw InputError(fmt::format("a weight must be 0 or more, but that of the value {} is {}.",
                                   data.values[row],
                                   std::isnan(weight) ? "missing" : fmt::format("{}", weight)));
    }
    rows.push_back(row);
  }
  const auto key = [&](std::size_t row) {
    return std::pair(data.values[row], tie_order.empty() ? 0 : tie_order[row]);
  };
  std::ranges::stable_sort(rows, {}, key);
  return rows;
}

std::vector<Tie> ties_among(const WeightedValues& data, std::span<const std::size_t> rows) {
  std::vector<Tie> ties;
  for (std::size_t begin = 0, end = 0; begin < rows.size(); begin = end) {
    double weight = 0;
    for (; end < rows.size() && data.values[rows[end]] == data.values[rows[begin]]; ++end) {
      weight += weight_of_row(data, rows[end]);
    }
    ties.push_back({rows.subspan(begin, end - begin), weight});
  }
  return ties;
}

Tails checked_tails(Tails tails, double minimum, double maximum) {
  check_options(tails);
  if (tails.min_value.value_or(minimum) > minimum) {
    throw ParameterError("min-value", fmt::format("must be at most the smallest value, {}.", minimum));
  }
  if (tails.max_value.value_or(maximum) < maximum) {
    throw ParameterError("max-value", fmt::format("must be at least the largest value, {}.", maximum));
  }
  const bool hyperbolic = tails.upper_tail == UpperTail::hyperbolic;
  if (hyperbolic && maximum <= 0) {
    throw ParameterError("upper-tail",
                         fmt::format("a hyperbolic tail needs a largest value above 0, not {}.", maximum));
  }
  if (!tails.min_value) tails.min_value = tails.lower_tail == LowerTail::power ? minimum : -HUGE_VAL;
  if (!tails.max_value) tails.max_value = hyperbolic ? HUGE_VAL : maximum;
  if (!tails.upper_omega) tails.upper_omega = hyperbolic ? 1.5 : 1;
  return tails;
}

}  // namespace

double normal_density(double score) {
  return std::exp(-score * score / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

double normal_probability(double score) { return 0.5 * std::erfc(-score / std::numbers::sqrt2); }

double normal_quantile(double p) {
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p, InDoubles());
}

Parameters parameters_of(Tails& tails) {
  return {
      parameter("min-value", tails.min_value,
                {.help = "Where the lower tail ends. By default a power tail ends at the smallest value"}),
      choice("lower-tail", tails.lower_tail, {"power", "exponential"},
             {.help = "The shape of the histogram below the smallest value"}),
      parameter("lower-omega", tails.lower_omega,
                {.help = "The exponent of a lower power tail; 1 is linear", .limits = positive}),
      parameter("max-value", tails.max_value,
                {.help = "Where the upper tail ends. By default a power tail ends at the largest value"}),
      choice("upper-tail", tails.upper_tail, {"power", "hyperbolic"},
             {.help = "The shape of the histogram above the largest value"}),
      parameter(
          "upper-omega", tails.upper_omega,
          {.help = "The exponent of the upper tail. By default 1 (linear) for power, 1.5 for hyperbolic",
           .limits = positive}),
  };
}

NormalScores::NormalScores(const WeightedValues& distribution, const Tails& tails) {
  auto rows = rows_by_value(distribution, {});
  std::erase_if(rows, [&](std::size_t row) { return weight_of_row(distribution, row) == 0; });
  if (rows.empty()) throw InputError("normal scores need at least one value whose weight is above 0.");
  double total = 0;
  for (const auto& tie : ties_among(distribution, rows)) {
    values_.insert(values_.end(), tie.rows.size() > 1 ? 2 : 1, distribution.values[tie.rows[0]]);
    probabilities_.push_back(total + tie.margin());
    total += tie.weight;
    if (tie.rows.size() > 1) probabilities_.push_back(total - tie.margin());
  }
  for (auto& p : probabilities_) p /= total;
  tails_ = checked_tails(tails, values_.front(), values_.back());
  for (int step = -farthest_score * steps_per_score; step <= farthest_score * steps_per_score + 1; ++step) {
    const double value = value_of(static_cast<double>(step) / steps_per_score);
    table_.push_back(static_cast<float>(std::clamp(value, -1e38, 1e38)));
  }
}

double NormalScores::lower_tail_value(double share) const {
  const double end = *tails_.min_value;
  if (tails_.lower_tail == LowerTail::exponential) return std::max(end, values_.front() + std::log(share));
  return std::lerp(end, values_.front(), std::pow(share, 1 / tails_.lower_omega));
}

double NormalScores::upper_tail_value(double share) const {
  const double end = *tails_.max_value, power = 1 / *tails_.upper_omega;
  if (tails_.upper_tail == UpperTail::power) return std::lerp(values_.back(), end, std::pow(share, power));
  return std::min(end, values_.back() * std::pow(1 - share, -power));
}

double NormalScores::value_of(double score) const {
  const double p = normal_probability(score);
  const auto& known = probabilities_;
  if (p <= known.front()) return lower_tail_value(p / known.front());
  if (p >= known.back()) return upper_tail_value((p - known.back()) / (1 - known.back()));
  const auto i = std::ranges::upper_bound(known, p) - known.begin();
  return std::lerp(values_[i - 1], values_[i], (p - known[i - 1]) / (known[i] - known[i - 1]));
}

bool NormalScores::reaches(double value) const {
  return value >= *tails_.min_value && value <= *tails_.max_value;
}

double NormalScores::probability_of(double value, double along) const {
  const auto& known = probabilities_;
  const double minimum = values_.front(), maximum = values_.back();
  // Half of the tail, for a value that no score would give back, keeps it from being an outlier.
  if (value < minimum) {
    if (value <= *tails_.min_value) return known.front() / 2;
    if (tails_.lower_tail == LowerTail::exponential) return known.front() * std::exp(value - minimum);
    return known.front() *
           std::pow((value - *tails_.min_value) / (minimum - *tails_.min_value), tails_.lower_omega);
  }
  if (value > maximum) {
    if (value >= *tails_.max_value) return (1 + known.back()) / 2;
    const double share =
        tails_.upper_tail == UpperTail::power
            ? std::pow((value - maximum) / (*tails_.max_value - maximum), *tails_.upper_omega)
            : 1 - std::pow(maximum / value, *tails_.upper_omega);
    return std::lerp(known.back(), 1.0, share);
  }
  const std::size_t i = std::ranges::lower_bound(values_, value) - values_.begin();
  if (values_[i] != value) {
    return std::lerp(known[i - 1], known[i], (value - values_[i - 1]) / (values_[i] - values_[i - 1]));
  }
  const bool tied = i + 1 < values_.size() && values_[i + 1] == value;
  return tied ? std::lerp(known[i], known[i + 1], along) : known[i];
}

double NormalScores::score_of(double value) const {
  return std::isnan(value) ? value : bounded_score(probability_of(value, 0.5));
}

std::vector<double> NormalScores::scores_of(const WeightedValues& data,
                                            std::span<const double> tie_order) const {
  std::vector<double> scores(data.values.size(), NAN);
  const auto rows = rows_by_value(data, tie_order);
  for (const auto& tie : ties_among(data, rows)) {
    const bool spread = !tie_order.empty() && tie.rows.size() > 1 && tie.weight > 0;
    double before = 0;
    for (const auto row : tie.rows) {
      const double middle = before + weight_of_row(data, row) / 2;
      before += weight_of_row(data, row);
      const double along = spread ? (middle - tie.margin()) / (tie.weight - 2 * tie.margin()) : 0.5;
      scores[row] = bounded_score(probability_of(data.values[row], std::clamp(along, 0.0, 1.0)));
    }
  }
  return scores;
}

void NormalScores::back_transform(std::span<float> scores) const {
  constexpr float middle = farthest_score * steps_per_score;
  const float* table = table_.data();
  for (float& score : scores) {
    if (std::isnan(score)) continue;
    const float place = std::clamp(score * steps_per_score + middle, 0.0F, 2 * middle);
    const int step = static_cast<int>(place);
    const float low = table[step], high = table[step + 1];
    score = std::min(high, low + (place - static_cast<float>(step)) * (high - low));
  }
}

}  // namespace isolith
