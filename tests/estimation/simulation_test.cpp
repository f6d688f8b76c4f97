#include <gtest/gtest.h>

#include <cmath>

#include "estimation/simulation/block_scores.h"
#include "estimation/simulation/score_curve.h"
#include "interpolation/kriging/block_support.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

TEST(BlockGrades, OfLognormalPointsHaveTheClosedForm) {
  const BlockGrades grades([](double score) { return std::exp(0.8 * score); }, 0.5);
  for (const double score : {-2.0, 0.0, 1.31})
    EXPECT_NEAR(grades(score) / std::exp(0.8 * score + 0.64 * 0.5 / 2), 1, 1e-3);
}

TEST(RegularisedVariogram, HasTheVarianceOfBlocksAndTheIntegralRangeOfPoints) {
  const Variogram points = Variogram::parse("0.5 nug + 1.5 sph(40)");
  const std::vector<Point> support = block_support({3, 3, 3}, Grid{.cell = {20, 20, 10}});
  double covariance = 0;
  for (const Point& a : support) {
    for (const Point& b : support)
      covariance += 0.75 * (1 - points.structures[0].unit_gamma(norm(a - b) / 40)) / (27 * 27);
  }
  const Variogram blocks = regularised(points, support, false);
  EXPECT_NEAR(blocks.structures.at(0).contribution, covariance, 1e-9);
  EXPECT_NEAR(blocks.sill(), 1, 1e-12);
  EXPECT_NEAR(covariance * std::pow(blocks.structures[0].anisotropy.ranges[0], 3), 0.75 * std::pow(40, 3),
              1e-3);
}

TEST(ScoreCurve, PutsEachValueAtTheMiddleOfItsWeight) {
  const ScoreCurve curve(std::array{7.0, 1.0, 3.0}, std::array{1.0, 2.0, 1.0});
  EXPECT_NEAR(curve.scores()[0], normal_quantile(0.875), 1e-12);
  EXPECT_NEAR(curve.scores()[1], normal_quantile(0.25), 1e-12);
  EXPECT_NEAR(curve.value_of(curve.score_of(5)), 5, 1e-12);
  EXPECT_EQ(curve.value_of(4), 7);
  EXPECT_EQ(curve.value_beyond(0.5), -0.5);
}

}  // namespace
}  // namespace isolith
