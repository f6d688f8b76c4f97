#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "base/error.h"
#include "interpolation/algebra/sign_site.h"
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

TEST(SignSite, TheHazardFollowsItsDefinitionAndItsAsymptote) {
  for (const double z : {-8.0, -3.0, 0.0, 2.5}) {
    const double exact = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) / normal_below(z);
    EXPECT_NEAR(density_over_tail(z) / exact, 1, 1e-3) << z;
  }
  EXPECT_NEAR(density_over_tail(-100), 100.01, 0.02);
}

}  // namespace
}  // namespace isolith
