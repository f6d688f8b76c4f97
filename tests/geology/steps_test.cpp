#include <numeric>

#include "geology/cross_validation/left_out.h"
#include "geology/rock_model.h"
#include "statistics/declustering.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

TEST(SignedDistances, AreNegativeInsideAndReachTheNearestOtherRock) {
  const Samples samples{.points = {{5, 4}, {10, 6}, {3, 10}, {11, 8}},
                        .categories = {0, 0, 1, 1},
                        .category_names = {"in", "out"}};
  EXPECT_THAT(signed_distances(samples).column(0),
              Pointwise(DoubleNear(1e-6), {-6.324555, -2.236068, 6.324555, 2.236068}));
}

TEST(SignedDistances, MatchBruteForceInAnAnisotropicMetric) {
  const auto samples = test::logged({.points = test::scatter(200, {90, 90, 30})},
                                    [](const Point& p) { return static_cast<int>(p.x + p.z) / 31; });
  const Anisotropy shape = Anisotropy::parse("100,20,5; 30,20,0");
  const FieldTable found = signed_distances(samples, shape);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (int k = 0; k < 4; ++k) {
      const bool inside = samples.categories[i] == k;
      double minimum = Box::far;
      for (std::size_t j = 0; j < samples.size(); ++j) {
        if ((samples.categories[j] == k) != inside)
          minimum = std::min(minimum, 100 * norm(shape.metric()(samples.points[i] - samples.points[j])));
      }
      ASSERT_NEAR(found(i, k), inside ? -minimum : minimum, 1e-6);
    }
  }
}

TEST(SignedDistances, NeedTwoCategories) {
  const Samples samples{.points = {{}}, .categories = {0}, .category_names = {"ore"}};
  EXPECT_THAT(test::input_error([&] { (void)signed_distances(samples); }),
              HasSubstr("every sample is \"ore\""));
}

TEST(Softmax, FollowsItsFormulaAndDoesNotOverflow) {
  FieldTable distances(3, 2);
  distances(0, 0) = -1e6;
  distances(0, 1) = -1e6 + 2 * std::log(3);
  distances(1, 0) = 1e6;
  distances(1, 1) = -1e6;
  distances(2, 0) = 1;
  const FieldTable p = softmax(distances, 2);
  EXPECT_NEAR(p(0, 0), 0.75, 1e-9);
  EXPECT_THAT(p.row(1), ElementsAre(0, 1));
  EXPECT_TRUE(std::isnan(p(2, 0)) && std::isnan(p(2, 1)));
  EXPECT_THAT(classify(distances), ElementsAre(0, 1, no_category));
}

TEST(Softmax, FittedOmegaGivesTheObservedOdds) {
  // The nearer category is right three times in four, across a gap of 10.
  FieldTable distances(4, 2, 0);
  for (int i = 0; i < 4; ++i) distances(i, 1) = 10;
  EXPECT_NEAR(*fit_omega(distances, std::vector{0, 0, 0, 1}, {}), 10 / std::log(3), 0.1);
}

TEST(Declustering, ACrowdedSpotWeighsAsMuchAsALoneSample) {
  Samples samples{.points = {{0, 0}, {0, 0.01}, {0.01, 0}, {100, 0}},
                  .categories = {0, 0, 0, 1},
                  .lengths = {1, 1, 2, 1},
                  .category_names = {"A", "B"}};
  const auto weights = declustering_weights(samples, 10);
  EXPECT_THAT(weights, Pointwise(DoubleNear(1e-12), {0.125, 0.125, 0.25, 0.5}));
  EXPECT_THAT(category_proportions(samples, weights), Pointwise(DoubleNear(1e-12), {0.5, 0.5}));
}

TEST(Cleaning, RemovesSpecksButNotBlocksWithData) {
  const std::vector<int> row{0, 1, 0, 0, 0, 1, 0, no_category, 1, 0};
  std::vector<int> sampled(row.size(), no_category);
  sampled[5] = 1;
  Progress progress;
  EXPECT_THAT(clean(row, Grid{{10, 1, 1}}, sampled, {{3}}, progress),
              ElementsAre(0, 0, 0, 0, 0, 1, 0, no_category, 1, 0));
  EXPECT_EQ(clean(row, Grid{{1, 1, 10}}, {}, {{3, 3, 1}}, progress), row);
  EXPECT_THAT(test::input_error([&] {
                (void)clean(row, Grid{{10, 1, 1}}, {}, {{4}}, progress);
              }),
              HasSubstr("odd"));
}

TEST(Assignment, TakesTheMajorityByLength) {
  const Samples samples{
      .points = {{0, 0}, {0.1, 0}, {0.2, 0}, {9, 0}}, .categories = {0, 0, 1, 0}, .lengths = {1, 1, 3, 1}};
  EXPECT_THAT(sampled_blocks(samples, Grid{{2, 1, 1}}), ElementsAre(1, no_category));
}

TEST(LeftOut, TheModelSeesNoSampleOfTheFoldAndLacksItsOwnCategories) {
  const Samples samples{.points = {{0, 0}, {0, 1}, {5, 0}, {5, 1}},
                        .categories = {0, 1, 0, 2},
                        .holes = {0, 0, 1, 1},
                        .category_names = {"A", "B", "C"}};
  const auto found = left_out_distances(samples, folds_of(samples, 5),
                                        [](const Drillholes& drilling, const Targets& places) {
                                          const Samples& kept = drilling.samples;
                                          EXPECT_EQ(kept.category_names.size(), 2U);
                                          return FieldTable(places.size(), 2, kept.points[0].x);
                                        });
  EXPECT_THAT(found.row(0), ElementsAre(5, Box::far, 5));
  EXPECT_THAT(found.row(3), ElementsAre(0, 0, Box::far));
}

}  // namespace
}  // namespace isolith
