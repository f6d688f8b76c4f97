#include "support/files.h"
#include "workflows/demo/copper_deposit.h"

namespace isolith {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

/// The mean easting of the quartzite on a level.
double vein_easting(double z) {
  double sum = 0;
  double count = 0;
  for (int y = 0; y < 600; y += 20) {
    for (int x = 0; x < 400; ++x) {
      if (CopperDeposit::rock({x + 0.5, y + 0.5, z}) != CopperRock::quartzite) continue;
      sum += x;
      ++count;
    }
  }
  return sum / count;
}

TEST(CopperDeposit, TheVeinDipsFortyFiveDegreesEast) {
  EXPECT_NEAR(vein_easting(50) - vein_easting(150), 100, 7);
}

TEST(CopperDeposit, HolesPlungeWestFromTheGroundAndHaveGradesOnlyInOre) {
  Progress progress;
  const Samples logs = CopperDeposit(1).drill(progress);
  for (std::size_t i = 1; i < logs.size(); ++i) {
    ASSERT_EQ(std::isnan(logs.values[i]), !CopperDeposit::is_ore(logs.points[i]));
    if (logs.holes[i] == logs.holes[i - 1]) continue;
    const Point first = logs.points[i];
    EXPECT_NEAR(first.z, CopperDeposit::ground(first.x, first.y), 1.5);
    EXPECT_GT(dot(logs.points[i + 10] - first, {-1, 0, -1}) / std::sqrt(2.0), 0.99 * 6);
  }
}

TEST(BenchComposites, AreLengthWeightedWithinAHoleAndABench) {
  const Samples logs{.points = {{0, 0, 11}, {0, 0, 9}, {0, 0, 7}, {0, 0, 6}, {9, 0, 9}, {9, 0, 6}},
                     .values = {50, 1, no_data, 5, 2, 4},
                     .holes = {0, 0, 0, 0, 1, 1},
                     .depths = {1, 3, 5, 6, 1, 4},
                     .lengths = {2, 3, 1, 1, 2, 2}};
  const Samples composites = bench_composites(logs, 5);
  EXPECT_THAT(composites.values, ElementsAre(DoubleNear(2, 1e-12), DoubleNear(3, 1e-12)));
  EXPECT_EQ(composites.points[0], (Point{0, 0, 8.25}));
}

}  // namespace
}  // namespace isolith
