#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "estimation/data/domain_composites.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

std::vector<double> lognormal_quantiles(int count) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = std::exp(normal_quantile((i + 0.5) / count));
  return values;
}

/// Seven by seven vertical holes, 50 apart, with composites of 5 and a contact half way down.
Samples square_pattern() {
  Samples samples{
      .category_names = {"upper", "lower"}, .hole_names = std::vector<std::string>(49), .composite = 5};
  for (int i = 0; i < 49 * 20; ++i) {
    const int hole = i / 20, row = hole / 7;
    samples.points.push_back({50.0 * (hole % 7), 50.0 * row, -2.5 - 5 * (i % 20)});
    samples.holes.push_back(hole);
    samples.categories.push_back(i % 20 / 10);
  }
  return samples;
}

TEST(Capping, IsNotSuggestedForGradesOnALogProbabilityLine) {
  EXPECT_FALSE(suggest_cap(lognormal_quantiles(400)));
}

TEST(Capping, CutsOutliersAndLeavesTheLine) {
  std::vector<double> values = lognormal_quantiles(400);
  const double third_highest = values[397];
  values[398] = 300;
  values[399] = 900;
  const auto cap = suggest_cap(values);
  ASSERT_TRUE(cap);
  EXPECT_GT(*cap, third_highest);
  EXPECT_LT(*cap, 2 * third_highest);
}

TEST(Capping, RemovesTheWeightedMetalAboveTheCap) {
  const CapEffect effect = effect_of_cap(std::vector{1.0, 3.0, 10.0}, std::vector{2.0, 1.0, 1.0}, 4);
  EXPECT_EQ(effect.capped, 1);
  EXPECT_DOUBLE_EQ(effect.metal_removed, 6.0 / 15);
  EXPECT_DOUBLE_EQ(effect.mean, 9.0 / 4);
}

TEST(HoleSpacing, IsThePatternsSideInTheMiddleOfItsSquares) {
  const Samples samples = square_pattern();
  const HoleSpacing spacing(samples);
  EXPECT_EQ(spacing.typical(), 50);
  const double z = samples.points[5].z;
  EXPECT_THAT(spacing.at(Targets(std::vector<Point>{{125, 125, z}, {150, 150, z}})),
              Pointwise(DoubleNear(1e-9), std::vector{50.0, 100 * std::numbers::sqrt2 / 3}));
}

TEST(ContactProfiles, TellAStepFromARamp) {
  Samples samples = square_pattern();
  for (const Point& p : samples.points) samples.values.push_back(-p.z - 25);
  const std::vector<ContactProfile> ramp = contact_profiles(samples);
  ASSERT_EQ(ramp.size(), 1);
  EXPECT_THAT(ramp[0].sides[0].means, Pointwise(DoubleNear(1e-4), std::array{22.5, 17.5, 12.5, 7.5, 2.5}));
  EXPECT_THAT(ramp[0].sides[1].means, Pointwise(DoubleNear(1e-4), std::array{27.5, 32.5, 37.5, 42.5, 47.5}));
  EXPECT_FALSE(ramp[0].is_sharp());
  for (std::size_t i = 0; i < samples.size(); ++i) samples.values[i] = 1 + samples.categories[i];
  EXPECT_TRUE(contact_profiles(samples).at(0).is_sharp());
  EXPECT_EQ(rows_near_contact(samples, 0, 1, 10).size(), 2 * 49);
}

}  // namespace
}  // namespace isolith
