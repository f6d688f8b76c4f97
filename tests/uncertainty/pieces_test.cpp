#include <gtest/gtest.h>

#include <numbers>
#include <numeric>

#include "base/error.h"
#include "support/scatter.h"
#include "uncertainty/calibrated/probit.h"
#include "uncertainty/calibrated/side_field.h"
#include "uncertainty/model/hierarchy.h"
#include "uncertainty/zone.h"

namespace isolith {
namespace {

double normal_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

TEST(Zone, ContactDistancesAreToTheFaceBetweenUnlikeBlocks) {
  Progress progress;
  const std::vector<int> rocks{0, 0, 0, 1, 1};
  const auto distances = contact_distances(Grid::parse("5,1,1,0,0,0,10,1,1"), rocks, progress);
  EXPECT_EQ(distances, (std::vector<double>{25, 15, 5, 5, 15}));
  EXPECT_EQ(zone_within(distances, 15), (std::vector<bool>{false, true, true, true, true}));
}

TEST(Hierarchy, ReadsWhatItWritesAndNeedsEveryRock) {
  const std::vector<std::string> names{"dyke", "fresh", "ore", "oxide"};
  const Hierarchy tree = Hierarchy::parse("dyke,(ore,(oxide,fresh))", names);
  ASSERT_EQ(tree.splits.size(), 3);
  EXPECT_EQ(tree.splits.back().inside.categories, std::vector<int>{0});
  EXPECT_EQ(tree.text(names), "dyke,(ore,(oxide,fresh))");
  EXPECT_THROW((void)Hierarchy::parse("dyke,(ore,oxide)", names), InputError);
  EXPECT_THROW((void)Hierarchy::parse("dyke,(ore,(oxide,fresh)", names), InputError);
}

TEST(Probit, TheHazardFollowsItsDefinitionAndItsAsymptote) {
  for (const double z : {-8.0, -3.0, 0.0, 2.5}) {
    const double exact = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) / normal_below(z);
    EXPECT_NEAR(density_over_tail(z) / exact, 1, 1e-3) << z;
  }
  EXPECT_NEAR(density_over_tail(-100), 100.01, 0.02);
}

TEST(Probit, RecoversTheWeightsThatMadeTheSamples) {
  const Probit truth{{1.2, 0.4, -0.3}};
  std::vector<HeldOutSample> samples;
  for (const Point& p : test::scatter(20000, {4, 4, 1})) {
    const Evidence evidence{p.x - 2, p.y - 2, 1};
    samples.push_back(
        {evidence, p.z < normal_below(truth.score(evidence)), 1, static_cast<int>(samples.size())});
  }
  const Probit found = fit_probit(samples, {{0, 0, 0}, {1, 1, 1}});
  for (std::size_t w = 0; w < 3; ++w) EXPECT_NEAR(found.weights[w], truth.weights[w], 0.05);
}

TEST(PlacingOrder, StartsWithACoverThoughItIsTheLargestRock) {
  const Samples samples = test::logged(test::drill(25, 40, {100, 100, 100}), [](const Point& p) {
    return p.z > 40 ? 0 : p.z > 10 ? 1 : 2;
  });
  EXPECT_EQ(placing_order(samples), (std::vector{2, 1, 0}));
  EXPECT_EQ(placing_order(samples, 0), (std::vector{0, 2, 1}));
}

TEST(SidePrior, GrowsRougherWhereTwinsDifferMoreThanItExpects) {
  const SideSamples samples{.points = test::scatter(20, {100, 100, 100}), .signs = std::vector(20, 1.0)};
  const std::vector<Point> twins{{50, 50, 50}, {50, 50, 51}};
  // The slopes of a likelihood that rises with the variance of the twins' difference, or falls with it.
  const auto climbed = [&](double sign) {
    SidePrior prior(samples, {});
    prior.climb(prior.places(twins), std::vector{sign, -sign, -sign, sign}, 0.3);
    return prior.places(twins);
  };
  const double usual = SidePrior(samples, {}).places(twins).roughness;
  const SidePrior::Places rough = climbed(1e4);
  EXPECT_GT(rough.roughness, 1.1 * usual);
  EXPECT_LT(climbed(-1e4).roughness, usual / 1.1);

  std::vector<double> among;
  SidePrior::covariances(rough, rough, among);
  const double r = norm(rough.scaled[0] - rough.scaled[1]);
  const auto drift = rough.drift.begin();
  EXPECT_NEAR(among[0], rough.variance(0), 1e-9);
  EXPECT_NEAR(among[1],
              std::inner_product(drift, drift + SidePrior::terms, drift + SidePrior::terms,
                                 (1 + r + rough.roughness) * std::exp(-r)),
              1e-9);
}

TEST(SideField, FindsAPlaneFromSignsAndDoubtsOnlyNearIt) {
  const auto height = [](const Point& p) { return p.z - 40 - 0.2 * p.x; };
  const Samples samples = test::logged(test::drill(25, 40, {100, 100, 100}),
                                       [&](const Point& p) { return height(p) > 0 ? 0 : 1; });
  Progress progress;
  const auto field = SideField::fit(side_samples(samples, std::vector{0, 1}, 2000), {}, progress);
  if (!field) FAIL() << "no field was fitted";
  const Targets places(test::scatter(400, {100, 100, 100}, 7));
  const auto scores = field->scores(places, progress);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const double h = height(places[i]); std::abs(h) > 10) {
      EXPECT_GT(scores[i] * (h > 0 ? 1 : -1), 1.5);
    }
  }
  EXPECT_LT(std::abs(field->scores(Targets(std::vector<Point>{{50, 50, 50}}), progress)[0]), 1.5);
}

}  // namespace
}  // namespace isolith
