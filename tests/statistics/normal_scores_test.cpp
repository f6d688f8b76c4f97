#include "statistics/normal_scores.h"

#include <cmath>

#include "support/files.h"

namespace isolith {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

TEST(NormalScores, QuantilesAreThoseOfThePublishedTable) {
  EXPECT_NEAR(normal_quantile(0.975), 1.959964, 1e-6);
  EXPECT_NEAR(normal_quantile(0.001), -3.090232, 1e-6);
  EXPECT_NEAR(normal_probability(1), 0.841345, 1e-6);
}

std::vector<double> probabilities_of(std::vector<double> scores) {
  for (auto& score : scores) score = normal_probability(score);
  return scores;
}

TEST(NormalScores, EachValueStandsAtTheMiddleOfItsWeight) {
  const WeightedValues data{{30, 10, 20}, {5, 1, 4}};
  EXPECT_THAT(probabilities_of(NormalScores(data).scores_of(data)),
              Pointwise(DoubleNear(1e-12), {0.75, 0.05, 0.3}));
  EXPECT_NEAR(NormalScores(data).value_of(normal_quantile(0.175)), 15, 1e-9);
}

TEST(NormalScores, TiesShareAScoreOrAreSpreadInTheGivenOrderAndAllComeBack) {
  const WeightedValues data{{0, 0, 0, 0, 7}};
  const NormalScores transform(data);
  EXPECT_THAT(probabilities_of(transform.scores_of(data)),
              Pointwise(DoubleNear(1e-12), {0.4, 0.4, 0.4, 0.4, 0.9}));
  const auto spread = transform.scores_of(data, std::vector<double>{3, 1, 4, 2, 0});
  EXPECT_THAT(probabilities_of(spread), Pointwise(DoubleNear(1e-12), {0.5, 0.1, 0.7, 0.3, 0.9}));
  for (std::size_t i = 0; i < spread.size(); ++i)
    EXPECT_NEAR(transform.value_of(spread[i]), data.values[i], 1e-9);
}

TEST(NormalScores, TailsFollowTheirFormulasBothWays) {
  const WeightedValues data{{2, 3, 4, 5, 6}};
  const double low = normal_quantile(0.025), high = normal_quantile(0.975);
  const auto expect = [&](const Tails& tails, double at_low, double at_high) {
    const NormalScores transform(data, tails);
    EXPECT_NEAR(transform.value_of(low), at_low, 1e-9);
    EXPECT_NEAR(transform.value_of(high), at_high, 1e-9);
    EXPECT_NEAR(transform.score_of(at_low), low, 1e-9);
    EXPECT_NEAR(transform.score_of(at_high), high, 1e-9);
  };
  expect({.min_value = 0, .max_value = 10}, 0.5, 9);
  expect({.min_value = 0, .lower_omega = 2, .max_value = 10, .upper_omega = 0.5}, 1, 6 + 4 * 0.5625);
  expect({.lower_tail = LowerTail::exponential, .upper_tail = UpperTail::hyperbolic, .upper_omega = 2},
         2 - std::log(4), 12);
  EXPECT_EQ(NormalScores(data).value_of(-9), 2);
  EXPECT_EQ(NormalScores(data).value_of(9), 6);
  EXPECT_EQ(NormalScores(data, {.max_value = 8, .upper_tail = UpperTail::hyperbolic}).value_of(high), 8);
}

TEST(NormalScores, TheQuickBackTransformIsWithinAThousandthOfAScoreOfTheExactOne) {
  WeightedValues data;
  for (int i = 0; i < 300; ++i) data.values.push_back(std::round(std::exp(3 * std::sin(i * i))));
  const NormalScores transform(data, {.max_value = 50});
  std::vector<float> scores;
  for (int i = -1000; i <= 1000; ++i) scores.push_back(i * 0.00573F);
  auto values = scores;
  transform.back_transform(values);
  for (std::size_t i = 0; i < scores.size(); ++i) {
    ASSERT_GE(values[i], transform.value_of(scores[i] - 1e-3) - 1e-5);
    ASSERT_LE(values[i], transform.value_of(scores[i] + 1e-3) + 1e-5);
  }
  std::vector<float> extremes{-INFINITY, 1e30F, NAN};
  transform.back_transform(extremes);
  EXPECT_THAT(extremes, testing::ElementsAre(0, testing::FloatNear(50, 1e-4), testing::IsNan()));
}

TEST(NormalScores, FaultsAreNamed) {
  const auto error = [](const WeightedValues& data, const Tails& tails = {}) {
    return test::input_error([&] { NormalScores(data, tails); });
  };
  EXPECT_THAT(error({{1, 2}, {1, -1}}), HasSubstr("that of the value 2 is -1"));
  EXPECT_THAT(error({{1, 2}, {0, 0}}), HasSubstr("weight is above 0"));
  EXPECT_THAT(error({{1, 2}}, {.min_value = 1.5}),
              HasSubstr("--min-value: must be at most the smallest value, 1"));
  EXPECT_THAT(error({{1, 2}}, {.max_value = 1.5}), HasSubstr("--max-value"));
  EXPECT_THAT(error({{-2, -1}}, {.upper_tail = UpperTail::hyperbolic}), HasSubstr("above 0"));
}

}  // namespace
}  // namespace isolith
