#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "base/error.h"
#include "estimation/resources/statement.h"
#include "estimation/resources/swaths.h"

namespace isolith {
namespace {

using enum ResourceClass;

TEST(Classes, FollowTheirLimitsInEitherDirection) {
  const ClassRule spacing{ClassMeasure::spacing, {25, 50, 100}}, slope{ClassMeasure::slope, {0.9, 0.7, 0.4}};
  EXPECT_EQ(spacing.class_of(25), measured);
  EXPECT_EQ(spacing.class_of(60), inferred);
  EXPECT_EQ(slope.class_of(0.8), indicated);
  EXPECT_EQ(slope.class_of(0.1), unclassified);
  EXPECT_EQ(slope.class_of(no_data), unclassified);
  const ClassRule reversed{ClassMeasure::slope, {0.4, 0.7, 0.9}};
  EXPECT_THROW(reversed.check(), ParameterError);
}

TEST(Classes, LoseTheirSpecksButKeepTheirBodiesAndTheAir) {
  const Grid grid{{12, 12, 7}};
  std::vector<ResourceClass> bodies(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i)
    bodies[i] = grid.ijk(i)[2] == 6 ? none : grid.ijk(i)[0] < 6 ? indicated : inferred;
  std::vector<ResourceClass> speckled = bodies;
  speckled[grid.index(2, 2, 2)] = unclassified;
  // A spot round one hole.
  for (std::size_t k = 0; k < 6; ++k)
    speckled[grid.index(9, 5, k)] = speckled[grid.index(9, 6, k)] = measured;
  smooth_classes(grid, 1, speckled);
  EXPECT_EQ(speckled, bodies);
}

TEST(Statement, SumsWhatIsAtOrAboveTheCutoffOfTheFirstGrade) {
  Statement statement(2, 2, {1, 0});
  statement.add(0, measured, 10, std::array{0.5, 8.0});
  statement.add(0, indicated, 20, std::array{1.0, 2.0});
  statement.add(1, inferred, 30, std::array{3.0, no_data});
  statement.add(1, inferred, 99, std::array{no_data, 1.0});
  EXPECT_EQ(statement.above(0).tonnes, 60);
  EXPECT_THAT(statement.above(1).contents, testing::ElementsAre(110, 40));
  EXPECT_DOUBLE_EQ(statement.above(0, {}, {measured, indicated}).grade(1), 4);
  EXPECT_TRUE(std::isnan(statement.above(0, 1).grade(1)));
}

TEST(Swaths, WeighBlocksByTonnesInSlicesOfWholeBlocks) {
  Swaths swaths(1, {{5, 5, 0}, {25, 5, 0}}, {10, 10, 1});
  swaths.add_block(0, {5, 5, 0}, 1, {2, 4, 6, 1, 1});
  swaths.add_block(0, {25, 5, 0}, 3, {6, 8, 2, 1, 1});
  swaths.add_composite(0, {22, 5, 0}, 1, 7);
  swaths.add_composite(0, {90, 5, 0}, 1, 100);
  ASSERT_EQ(swaths.slices(0), 3);
  EXPECT_EQ(swaths.middle(0, 2), 25);
  EXPECT_EQ(swaths.in_slice(0, 0, 2).composites, 7);
  EXPECT_EQ(swaths.overall(0).estimate, 5);
  EXPECT_EQ(swaths.overall(0).nearest, 7);
}

}  // namespace
}  // namespace isolith
