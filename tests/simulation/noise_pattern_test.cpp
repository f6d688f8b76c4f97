#include "simulation/fields/noise_pattern.h"

#include <gtest/gtest.h>

#include <cmath>

#include "support/scatter.h"

namespace isolith {
namespace {

TEST(NoisePattern, IsStandardNormalWithAGaussianCorrelation) {
  const std::vector<Point> places = test::scatter(500, {400, 400, 400});
  const Metric metric = Anisotropy{{40, 20, 10}}.metric();
  double count = 0, sum = 0, squares = 0, tail = 0, along = 0, across = 0;
  for (std::uint32_t number = 0; number < 60; ++number) {
    const NoisePattern pattern(metric, Random(3, number, Purpose::contact_shift), 0);
    for (const Point& place : places) {
      const double value = pattern.at(place);
      ++count, sum += value, squares += value * value, tail += value > 1.2816 ? 1 : 0;
      along += value * pattern.at(place + Point{0, 20, 0});
      across += value * pattern.at(place + Point{0, 0, 10});
    }
  }
  EXPECT_NEAR(sum / count, 0, 0.03);
  EXPECT_NEAR(squares / count, 1, 0.04);
  EXPECT_NEAR(tail / count, 0.1, 0.01);
  // Interpolating between 4 cells to a unit adds 2/3 of a cell squared to the range's 16.
  const double shrunk = 16 / (16 + 2.0 / 3);
  EXPECT_NEAR(along / count, std::exp(-0.25 * shrunk), 0.04);
  EXPECT_NEAR(across / count, std::exp(-shrunk), 0.04);
}

}  // namespace
}  // namespace isolith
