#include "geology/realizations/error_model.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "base/random.h"
#include "geology/realizations/error_field.h"
#include "geology/realizations/hole_gaps.h"
#include "support/drilling.h"

namespace isolith {
namespace {

const Random error_draws(5, 0, Purpose::demo);

TEST(ErrorModel, RecoversTheSpreadThatPutTheCoreOnItsSides) {
  const ErrorModel truth{.spacing = {50, 50}, .spread = 7};
  std::vector<LeftOutSide> core;
  for (int i = 0; i < 8000; ++i) {
    const double field = 60 * error_draws.uniform(3 * i) - 30, gap = 20 + 80 * error_draws.uniform(3 * i + 1);
    core.push_back({field, field + truth.deviation(gap) * error_draws.normal(3 * i + 2) < 0, gap, 1, i / 20});
  }
  EXPECT_NEAR(fit_side_errors(core, {.spacing = {50, 50}, .spread = 100}).spread, 7, 0.5);
}

TEST(ErrorModel, RecoversTheSpreadOfAWallsMisses) {
  const ErrorModel truth{.spacing = {50, 50}, .spread = 2, .power = 1};
  std::vector<LeftOutMiss> misses;
  for (int i = 0; i < 2000; ++i) {
    const double gap = 20 + 80 * error_draws.uniform(2 * i);
    misses.push_back({truth.deviation(gap) * error_draws.normal(2 * i + 1), gap, i});
  }
  EXPECT_NEAR(fit_misses(misses, {.spacing = {50, 50}, .spread = 10, .power = 1}).spread, 2, 0.1);
}

TEST(ErrorModel, TakesNoSpacingFromTwinnedHoles) {
  const std::vector<double> all{1, 1, 1, 1, 2, 2, 80, 80, 80, 80, 80, 80};
  EXPECT_EQ(spacing_of_gaps(std::span(all).first(7), all, 1).usual, 80);
  EXPECT_EQ(spacing_of_gaps(std::span(all).first(6), all, 1).usual, 0.6 * 80);
}

TEST(ErrorField, IsLessSteepThanTheFieldThatItMoves) {
  // A field of slope 1, whose contact is moved by half a gap.
  const ErrorModel error{.spacing = {100, 100}, .spread = 50, .contact_error = 50};
  const ErrorScales on_a_log(error.spacing, 0);
  double squared = 0;
  for (int number = 0; number < 1000; ++number) {
    const ErrorField field({}, error, Random(5, number, Purpose::demo), 0);
    squared +=
        std::pow(error.spread * (field.at({10, 0, 0}, on_a_log) - field.at({}, on_a_log)) / 10, 2) / 1000;
  }
  // A correlation of exp(-h² / L²) gives a slope of √2 / L, and L is lognormal about three contact errors.
  EXPECT_NEAR(std::sqrt(squared), std::sqrt(2.0) / 3 * std::exp(0.3 * 0.3), 0.05);
}

TEST(HoleGaps, AreTheDistancesToTheLoggedTraces) {
  const auto drilling = std::make_shared<const Drillholes>(test::drill(
      {{{0, 0, 0}}, {{100, 0, 0}}}, [](const Point& p) { return p.z < -42 ? 1 : 0; }, {"cover", "rock"}));
  std::uint32_t nearest = 0;
  const HoleGaps all(drilling, {false, false});
  EXPECT_NEAR(all.at({0, 0, -13.7}, nearest), 0, 1e-9);
  EXPECT_NEAR(all.at({70, 40, -61}, nearest), 50, 1e-9);
  EXPECT_NEAR(all.at({3, 0, -104}, nearest), 5, 1e-9);
  EXPECT_GT(HoleGaps(drilling, {true, false}).at({0, 0, -2}, nearest), 35);
}

}  // namespace
}  // namespace isolith
