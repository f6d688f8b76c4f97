#include "geometry/attitude.h"

#include <gtest/gtest.h>

#include <random>

#include "geometry/orientation.h"

namespace isolith {
namespace {

TEST(Attitude, PitchRunsFromTheStrikeTowardsTheDip) {
  const auto along = [](double pitch, const Point& expected) {
    const auto axes = Attitude{60, 90, pitch, {3, 2, 1}}.ellipsoid().axes();
    EXPECT_LT(norm(cross_product(axes[0], expected)), 1e-9) << pitch;
    EXPECT_LT(norm(cross_product(axes[2], {std::sqrt(0.75), 0, 0.5})), 1e-9) << pitch;
  };
  const Point north{0, 1, 0}, down_dip{0.5, 0, -std::sqrt(0.75)};
  along(0, north);
  along(90, down_dip);
  along(45, north + down_dip);
  along(135, down_dip - north);
}

TEST(Attitude, GivesAnyEllipsoidBack) {
  std::mt19937 random(1);
  const auto whole = [&](int low, int high) {
    return 1.0 * low + static_cast<double>(random() % (high - low + 1));
  };
  for (int trial = 0; trial < 2000; ++trial) {
    // Every fourth lies on the edge cases: level, upright, and along the axes.
    const double step = trial % 4 == 0 ? 90 : trial % 4 == 1 ? 0.37 : 1;
    const Anisotropy given{{1, 0.5, 0.1},
                           {step * whole(-180, 180), step * whole(-90, 90), step * whole(-90, 90)}};
    const Metric expected = given.metric(), found = Attitude::of(given).ellipsoid().metric();
    for (const Point& h : {Point{1, 2, 3}, Point{-2, 1, 0.5}, Point{0.3, -1, 2}})
      ASSERT_NEAR(norm(found(h)), norm(expected(h)), 1e-8) << given.text();
  }
}

TEST(Attitude, WritesWholeDegreesInTenthsAndReadsThemExactly) {
  const Anisotropy given{{1, 0.45, 0.2}, {37, -21, 64}};
  const Attitude written = Attitude::of(given);
  EXPECT_EQ(written.dip, std::round(10 * written.dip) / 10);
  EXPECT_EQ(written.ellipsoid(), given);
}

}  // namespace
}  // namespace isolith
