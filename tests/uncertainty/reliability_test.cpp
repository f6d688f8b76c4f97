#include "uncertainty/reliability.h"

#include <gtest/gtest.h>

#include <random>

#include "uncertainty/departures.h"

namespace isolith {
namespace {

/// Holes of 100 pieces through two rocks. The logged contact is at 50 + 10 y, and the simulated ones at
/// 50 + `spread` y, for independent normal y.
LeftOutRealizations contacts_with(double spread, int holes) {
  std::mt19937 random(3);
  std::normal_distribution<double> normal;
  LeftOutRealizations made{.each = std::vector<std::vector<CategoryIndex>>(100)};
  const auto add_hole = [&](double deviation, auto& rocks) {
    const double contact = 50 + deviation * normal(random);
    for (int depth = 0; depth < 100; ++depth) rocks.push_back(depth < contact ? 0 : 1);
  };
  for (int hole = 0; hole < holes; ++hole) {
    made.holes.resize(made.holes.size() + 100, hole);
    add_hole(10, made.logged);
    for (auto& rocks : made.each) add_hole(spread, rocks);
  }
  made.lengths.assign(made.holes.size(), 1);
  return made;
}

TEST(Reliability, CountsAWorkedExample) {
  // Holes 0 and 2 make one group, and hole 1 the other. Rock 2 is simulated once in 11 times, so its P90 is
  // 0.
  LeftOutRealizations made{{0, 2, 1}, {0, 1, 1}, {2, 3, 4}, {}};
  made.each.assign(5, {0, 1, 0});
  made.each.resize(10, {0, 0, 0});
  made.each.push_back({2, 1, 0});
  const Reliability found = check_reliability(made, 3, 2).value_or(Reliability{});
  EXPECT_EQ(found.holes, 3);
  EXPECT_EQ(found.groups, 2);
  ASSERT_EQ(found.cases.size(), 4);
  EXPECT_EQ(found.cases[0].logged, 2);
  EXPECT_EQ(found.cases[0].simulated.p90, 5);
  EXPECT_EQ(found.overall.held, 2);
  EXPECT_EQ(found.rocks[0].below, 1);
  EXPECT_EQ(found.rocks[1].above, 1);
  EXPECT_EQ(found.rocks[2].cases(), 0);
  EXPECT_NEAR(found.brier, (2 * 2 / 121.0 + 3 * 50 / 121.0 + 4 * 2) / 9, 1e-12);
  // Rock 0 has 10 of 11 on the first piece, rightly, and 11 of 11 on the last, wrongly.
  EXPECT_NEAR(found.probabilities[9].stated, (2 * 10 / 11.0 + 4) / 6, 1e-12);
  EXPECT_NEAR(found.probabilities[9].frequency, 2 / 6.0, 1e-12);
  EXPECT_FALSE(check_reliability({}, 3));
}

TEST(Reliability, DrawsLikeTheTruthHoldAsOftenAsTheyState) {
  const Reliability found = check_reliability(contacts_with(10, 600), 2, 300).value_or(Reliability{});
  for (std::size_t c = 0; c < found.central.size(); ++c)
    EXPECT_NEAR(found.central[c].share(), Reliability::stated(c), 0.1);
  for (const auto& each : found.probabilities) EXPECT_NEAR(each.frequency, each.stated, 0.06);
  Progress progress;
  warn_of_low_coverage(found, progress);
  EXPECT_TRUE(progress.warnings().empty());
}

TEST(Reliability, DrawsWithHalfTheSpreadAreWarnedOf) {
  const Reliability found = check_reliability(contacts_with(5, 600), 2, 300).value_or(Reliability{});
  EXPECT_NEAR(found.overall.share(), std::erf(1.2816 / 2 / std::sqrt(2.0)), 0.1);
  Progress progress;
  warn_of_low_coverage(found, progress);
  EXPECT_EQ(progress.warnings().size(), 1);
}

TEST(Reliability, TheSameShareIsFarTooLowOnlyAmongManyCases) {
  EXPECT_FALSE((Reliability{.groups = 5, .overall = {6, 2, 2}}.is_far_too_low()));
  EXPECT_TRUE((Reliability{.groups = 5, .overall = {36, 12, 12}}.is_far_too_low()));
}

/// Ten targets, of which the last five are extrapolated. The model and the most likely rock are 0 everywhere,
/// and each realization has rock 1 in one of the five targets from `first`.
Volumes scattered_from(std::size_t first) {
  const std::vector<int> model(10, 0), far{0, 0, 0, 0, 0, 1, 1, 1, 1, 1};
  VolumeTally tally({.names = {"host", "dyke"}}, model, {}, far);
  for (std::size_t n = 0; n < 10; ++n) {
    std::vector<CategoryIndex> rocks(10, 0);
    rocks[first + n % 5] = 1;
    tally.add_rocks(rocks);
  }
  tally.add_to(&Volumes::Totals::likeliest, model);
  return tally.volumes();
}

TEST(Departures, AScatteredRockIsUnderstatedWhereItIsScattered) {
  for (const bool inside : {true, false}) {
    const auto found = find_departures(scattered_from(inside ? 0 : 5));
    ASSERT_EQ(found.size(), 2);
    EXPECT_EQ(found[0].placement, Placement::above);
    EXPECT_EQ(found[1].placement, Placement::below);
    for (const Departure& each : found) {
      EXPECT_EQ(each.cause, Departure::Cause::likeliest_rock);
      EXPECT_EQ(each.inside_drilling, inside);
      EXPECT_EQ(each.mostly_extrapolated, !inside);
    }
  }
}

TEST(Departures, ARockThatTheRealizationsFavourIsADisagreement) {
  Volumes volumes = scattered_from(0);
  volumes.parts[0].inside[1].likeliest = 1;
  EXPECT_EQ(find_departures(volumes).at(1).cause, Departure::Cause::disagreement);
}

}  // namespace
}  // namespace isolith
