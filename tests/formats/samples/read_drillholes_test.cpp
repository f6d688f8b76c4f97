#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numbers>

#include "base/field_table.h"
#include "data/interpretation.h"
#include "formats/samples/sample_input.h"
#include "support/files.h"

namespace isolith {
namespace {

/// Hole A turns from vertical to due east along a quarter circle of 100 m. Hole B is vertical.
Drillholes two_logged_holes() {
  const test::ScratchFolder folder;
  Progress progress;
  return read_drillholes(
      {.collar = folder.write("collar.csv", "hole,x,y,z\nA,0,0,0\nB,200,0,0\n"),
       .survey = folder.write("survey.csv", "hole,depth,azimuth,dip\nA,0,90,90\nA,100,90,0\nB,0,0,90\n"),
       .intervals = folder.write("log.csv",
                                 "hole,from,to,rock\nB,2,30,soil\nB,80,90,ore\n"
                                 "A,0,20,soil\nA,20,37.3,soil\nA,37.3,38.1,ore\nA,38.1,100,shale\n"),
       .composite = 5},
      {.category = "rock"}, progress);
}

TEST(Drillholes, KeepTheLogsAndPutContactsOnTheSurveyedArc) {
  const Drillholes drilling = two_logged_holes();
  const Samples& samples = drilling.samples;
  const int soil = samples.category_named("soil"), ore = samples.category_named("ore"),
            shale = samples.category_named("shale");
  ASSERT_EQ(drilling.holes.size(), 2U);
  const Drillhole &a = drilling.holes[0], &b = drilling.holes[1];
  EXPECT_EQ(a.name, "A");
  EXPECT_EQ(a.intervals, (std::vector<RockInterval>{{0, 37.3, soil}, {37.3, 38.1, ore}, {38.1, 100, shale}}));
  ASSERT_EQ(a.contacts.size(), 2U);
  const Contact& contact = a.contacts[0];
  const double radius = 200 / std::numbers::pi, angle = 37.3 / radius;
  EXPECT_EQ(std::tuple(contact.depth, contact.above, contact.below), std::tuple(37.3, soil, ore));
  EXPECT_LT(norm(contact.place - Point{1 - std::cos(angle), 0, -std::sin(angle)} * radius), 1e-9);
  EXPECT_LT(norm(contact.direction - Point{std::sin(angle), 0, -std::cos(angle)}), 1e-12);
  EXPECT_TRUE(b.contacts.empty()) << "50 m were not logged";
  EXPECT_EQ(b.top().place, (Point{200, 0, -2}));
  EXPECT_EQ(std::tuple(b.bottom().depth, b.bottom().rock), std::tuple(90.0, ore));
}

TEST(Drillholes, OfUnnamedPointsChangeRockMidwayAndEndHalfAStepOut) {
  const Drillholes drilling = Samples{.points = {{0, 0, 4}, {0, 0, 10}, {0, 0, 8}, {50, 0, 3}},
                                      .categories = {1, 0, 0, 1},
                                      .category_names = {"soil", "ore"}};
  EXPECT_THAT(drilling.hole_of, testing::ElementsAre(0, 0, 0, 1));
  const Drillhole& hole = drilling.holes[0];
  EXPECT_EQ(hole.intervals, (std::vector<RockInterval>{{-1, 4, 0}, {4, 8, 1}}));
  ASSERT_EQ(hole.contacts.size(), 1U);
  EXPECT_EQ(hole.contacts[0].place, (Point{0, 0, 6}));
  EXPECT_EQ(hole.contacts[0].direction, (Point{0, 0, -1}));
  EXPECT_EQ(hole.top().place, (Point{0, 0, 11}));
  EXPECT_EQ(hole.bottom().place, (Point{0, 0, 2}));
}

TEST(Drillholes, CanLeaveOutHolesAndRegroupRocks) {
  const Drillholes all = two_logged_holes();
  const Drillholes rest = all.without([](const Drillhole& hole) { return hole.name == "A"; });
  ASSERT_EQ(rest.holes.size(), 1U);
  EXPECT_EQ(rest.holes[0].number, 1);
  EXPECT_EQ(rest.holes[0].samples.size(), rest.samples.size());
  for (const SampleDepth& each : rest.holes[0].samples)
    EXPECT_EQ(rest.samples.points.at(each.sample), (Point{200, 0, -each.depth}));

  std::vector<int> rocks(3, 0);
  rocks[all.samples.category_named("soil")] = no_category;
  const Drillholes bedrock = all.regrouped(rocks, {"bedrock"});
  EXPECT_EQ(bedrock.holes[0].intervals, (std::vector<RockInterval>{{37.3, 100, 0}}));
  EXPECT_TRUE(bedrock.contacts().empty());
}

TEST(Drillholes, TellDrawnSamplesFromLoggedOnes) {
  const Drillholes logged = two_logged_holes();
  // The line starts on a logged sample, which keeps its place.
  const Stroke line{{logged.samples.points[0], {100, 50, -5}}, "ore"};
  Progress progress;
  const Drillholes all = with_interpretation(logged, {&line, 1}, progress);
  ASSERT_GT(all.samples.size(), logged.samples.size());
  for (std::size_t i = 0; i < all.samples.size(); ++i) EXPECT_EQ(all.drawn[i], i >= logged.samples.size());
  EXPECT_EQ(all.lines.size(), 1U);
  EXPECT_EQ(all.holes[0].intervals, logged.holes[0].intervals);
}

}  // namespace
}  // namespace isolith
