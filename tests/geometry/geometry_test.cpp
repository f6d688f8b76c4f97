#include "geometry/anisotropy.h"
#include "geometry/targets.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::HasSubstr;

TEST(Anisotropy, AxesFollowGslibsAngles) {
  const Anisotropy ellipsoid = Anisotropy::parse("100,50,20; 30,20,10");
  EXPECT_LT(norm(ellipsoid.axes()[0] - Point{0.469846, 0.813798, 0.342020}), 1e-6);
  EXPECT_LT(norm(ellipsoid.axes()[1] - Point{-0.882564, 0.440970, 0.163176}), 1e-6);
  EXPECT_NEAR(norm(ellipsoid.metric()({10, 20, 5})), 0.275887, 1e-6);
}

TEST(Anisotropy, TextReadsBackAndBadTextIsNamed) {
  for (const char* text : {"500", "900,400,100", "900,400,100; 30,-20,0"})
    EXPECT_EQ(Anisotropy::parse(text).text(), text);
  EXPECT_THAT(test::input_error([] { (void)Anisotropy::parse("10,0"); }), HasSubstr("above 0"));
  EXPECT_THAT(test::input_error([] { (void)Anisotropy::parse("1,2,3,4"); }),
              HasSubstr("one to three ranges"));
}

TEST(Grid, RunsXFastestAndTurnsClockwise) {
  const Grid grid = Grid::parse("2,3,4,100,200,300,10,5,2,90");
  EXPECT_LT(norm(grid.centre(1) - Point{100, 190, 300}), 1e-12);
  EXPECT_LT(norm(grid.centre(2) - Point{105, 200, 300}), 1e-12);
  EXPECT_LT(norm(grid.centre(6) - Point{100, 200, 302}), 1e-12);
  for (std::size_t i = 0; i < grid.size(); ++i)
    EXPECT_EQ(grid.cell_of(grid.centre(i) + Point{2.4, 4.9, 0.9}), i);
  EXPECT_FALSE(grid.cell_of({100, 206, 300}));
  EXPECT_EQ(Grid::parse(grid.text()), grid);
}

TEST(Grid, RefusesImpossibleSizes) {
  EXPECT_THAT(test::input_error([] { (void)Grid::parse("1e9,1e9,1e9,0,0,0,1,1,1"); }),
              HasSubstr("over the limit"));
  EXPECT_THAT(test::input_error([] { (void)Grid::parse("2.5,1,1,0,0,0,1,1,1"); }), HasSubstr("whole number"));
  EXPECT_THAT(test::input_error([] { (void)Grid::parse("2,1,1,0,0,0,1,0,1"); }), HasSubstr("above 0"));
}

TEST(Grid, ChosenOneCoversTheBoxAndIsFlatForFlatData) {
  const Box box{{500003, 7500007, 12}, {501203, 7500907, 12}};
  const Grid grid = grid_over(box, choose_cell(box, 10000));
  EXPECT_EQ(grid.text(), "121,91,1,500005,7500005,12,10,10,1");
  EXPECT_EQ(grid.cell_of(box.low), 0U);
  EXPECT_EQ(grid.cell_of(box.high), grid.size() - 1);
}

TEST(Grid, ChosenOneCountsTheThirtyLevelsOfAFlatDeposit) {
  const Box box{{0, 0, 0}, {20'000, 15'000, 30}};
  EXPECT_EQ(choose_cell(box, 225'000), (Point{200, 200, 1}));
}

TEST(Targets, AMaskKeepsTheGridsOrder) {
  const Targets targets(Grid{{2, 2, 1}}, {false, true, false, true});
  ASSERT_EQ(targets.size(), 2U);
  EXPECT_EQ(targets[1], (Point{1, 1, 0}));
  EXPECT_EQ(targets.target_holding({1.2, 0.9, 0}), 1U);
  EXPECT_FALSE(targets.target_holding({0, 0, 0}));
}

}  // namespace
}  // namespace isolith
