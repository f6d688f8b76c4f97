#include "simulation/summaries/category_check.h"

#include "support/files.h"

namespace isolith::test {
namespace {

/// Beds 4 m thick that repeat A, B, C downward.
int cyclic_bed(const Point& place) { return static_cast<int>((48 - place.z) / 4) % 3; }

TEST(CategoryCheck, MeasuresCyclicBedsAsTheirClosedFormAndTellsThemFromTheReverse) {
  const Grid grid{{12, 12, 48}, {500000, 7000000, 0.5}, {10, 10, 1}, 30};
  Samples samples{.category_names = {"A", "B", "C"}};
  std::vector<Point> centres;
  std::vector<CategoryIndex> same, reversed;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    centres.push_back(grid.centre(cell));
    same.push_back(static_cast<CategoryIndex>(cyclic_bed(centres.back())));
    reversed.push_back(static_cast<CategoryIndex>(2 - same.back()));
    if (grid.ijk(cell)[0] % 3 + grid.ijk(cell)[1] % 3 > 0) continue;
    samples.points.push_back(centres.back());
    samples.categories.push_back(same.back());
  }
  for (const Targets& targets : {Targets(grid), Targets(centres)}) {
    CategoryCheck check(samples, targets);
    check.add(same);
    check.add(reversed);
    EXPECT_THAT(check.sampled(), testing::Each(testing::DoubleNear(1.0 / 3, 1e-9)));
    EXPECT_THAT(check.simulated()[1], testing::Each(testing::DoubleNear(1.0 / 3, 1e-9)));
    ASSERT_EQ(check.directions().size(), 3);
    const auto& down = check.directions()[0].lags[0];
    EXPECT_NEAR(down.distance, 1, 1e-9);
    // Of the 47 pairs in a hole, 8 have B at one end only, and a quarter of those from A end in B.
    EXPECT_NEAR(down.samples.semivariance(1), 8.0 / 47 / 2, 1e-9);
    EXPECT_NEAR(down.realizations[0].semivariance(1), 8.0 / 47 / 2, 0.005);
    EXPECT_NEAR(down.samples.probability(0, 1), 0.25, 1e-9);
    EXPECT_NEAR(down.realizations[0].probability(0, 1), 0.25, 0.02);
    EXPECT_EQ(down.realizations[1].probability(0, 1), 0);
    for (const auto& lag : check.directions()[1].lags) {
      EXPECT_GE(lag.distance, 29.9);
      EXPECT_EQ(lag.samples.semivariance(0) + lag.realizations[0].semivariance(0), 0);
    }
  }
}

}  // namespace
}  // namespace isolith::test
