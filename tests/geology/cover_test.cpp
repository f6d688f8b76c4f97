#include "geology/features/cover.h"

#include "data/interpretation.h"
#include "geology/rock_model.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

constexpr int soil = 2;
constexpr double soil_depth = 12;

double hills(const Point& p) { return 45 * std::sin(p.x / 110) * std::cos(p.y / 140) + 0.1 * p.x; }

int under_soil(const Point& p) { return p.z > hills(p) - soil_depth ? soil : p.x < 300 + 0.3 * p.z ? 0 : 1; }

/// Upright holes from the ground, with a sample every 4 m.
Samples drilled_from(double (*ground)(const Point&), int (*rock)(const Point&)) {
  Samples samples;
  for (const Point& collar : test::scatter(45, {600, 600, 1})) {
    for (int step = 0; step < 30; ++step) {
      samples.points.push_back({collar.x, collar.y, ground(collar) - 2 - 4 * step});
      samples.holes.push_back(static_cast<int>(samples.hole_names.size()));
    }
    samples.hole_names.push_back(std::to_string(samples.hole_names.size()));
  }
  return test::logged(samples, rock);
}

/// Places in the top 40 m of the hills.
Targets near_the_ground() {
  std::vector<Point> places = test::scatter(1500, {600, 600, 40}, 7);
  for (Point& place : places) place.z = hills(place) - place.z;
  return Targets(places);
}

RockModel covered(const Drillholes& samples, const Targets& targets, const ModelOptions& options = {},
                  const GeologicalControl& control = {}) {
  Progress progress;
  return model_rocks(samples, targets, options, progress, control);
}

/// A raster of the hills, which reaches far past the holes.
GeologicalControl surveyed() {
  const Grid nodes{{401, 141, 1}, {-50, -50, 0}, {5, 5, 1}};
  Surface ground{.raster = nodes};
  for (std::size_t i = 0; i < nodes.size(); ++i)
    ground.points.push_back(nodes.centre(i) + Point{0, 0, hills(nodes.centre(i))});
  return {.topography = ground};
}

/// Expects the soil 3 m above a base and not 3 m below it, over a box that starts at the origin.
void expect_base(const RockModel& model, const Point& size, double (*base)(const Point&)) {
  Progress progress;
  for (const double height : {-3, 3}) {
    std::vector<Point> places = test::scatter(200, size, 3);
    for (Point& place : places) place.z = base(place) + height;
    const std::vector<int> rocks = classify(model.fitted.fields_at(Targets(places), progress));
    EXPECT_EQ(std::ranges::count(rocks, soil), height > 0 ? 200 : 0);
  }
}

TEST(CoverBase, PassesThroughContactsAndOnTheRightSideOfOtherHoles) {
  using Side = BasePoint::Side;
  const std::vector<BasePoint> points{{{0, 0, 10}, 0},
                                      {{100, 0, 10}, 1},
                                      {{0, 100, 10}, 2},
                                      {{100, 100, 30}, 3, Side::under},  // an outcrop on a hill
                                      {{50, 0, -200}, 4, Side::under},   // a hole from underground
                                      {{200, 0, -5}, 5, Side::over},
                                      {{0, 200, 90}, 6, Side::over}};
  std::vector<Point> places;
  places.reserve(points.size());
  for (const BasePoint& point : points) places.push_back(point.place);
  const auto found = CoverBase(points, 0.1, 100).at(places);
  for (const int i : {0, 1, 2, 3, 5}) EXPECT_NEAR(found.lifted(i, 0.3), places[i].z, 1e-6) << i;
  EXPECT_NEAR(found.kriged[4], 10, 10);
  EXPECT_LT(found.kriged[6], 50);
}

TEST(Cover, IsNotARockThatIsMetAgainAtDepth) {
  EXPECT_EQ(likely_cover(drilled_from(hills, under_soil)), soil);
  const auto twice = [](const Point& p) { return p.z < hills(p) - 100 ? soil : under_soil(p); };
  EXPECT_EQ(likely_cover(drilled_from(hills, twice)), std::nullopt);
}

TEST(Cover, FollowsHillsThatSignedDistancesCutAcross) {
  const Samples samples = drilled_from(hills, under_soil);
  const Targets places = near_the_ground();
  const auto wrong = [&](const RockModel& model) {
    double count = 0;
    for (std::size_t i = 0; i < places.size(); ++i)
      count += (model.categories[i] == soil) != (under_soil(places[i]) == soil) ? 1 : 0;
    return count;
  };
  const RockModel model = covered(samples, places);
  EXPECT_EQ(model.chosen.blends.cover, "C");
  EXPECT_LT(wrong(model), 0.75 * wrong(covered(samples, places, {.blends = {.cover = "none"}})));
}

TEST(Cover, HonoursEveryLogEvenWhereItIsBuried) {
  Samples samples = drilled_from(hills, under_soil);
  samples.categories[20] = soil;
  const RockModel model =
      covered(samples, Targets(samples.points), {.blends = {.cover = "C"}, .assignment = {true}});
  EXPECT_EQ(model.categories, samples.categories);
}

TEST(Cover, IsRepeatedByTheChosenOptionsAndNotAddedToABlendThatIsGivenWithoutIt) {
  const Samples samples = drilled_from(hills, under_soil);
  const Targets places = near_the_ground();
  const RockModel model = covered(samples, places);
  EXPECT_THAT(covered(samples, places, model.chosen).distances.values(),
              testing::ElementsAreArray(model.distances.values()));
  Progress progress;
  EXPECT_THAT(model.fitted.fields_at(places, progress).values(),
              testing::ElementsAreArray(model.distances.values()));
  ModelOptions earlier = model.chosen;
  earlier.blends.cover.clear();
  EXPECT_EQ(covered(samples, places, earlier).chosen.blends.cover, "none");
}

TEST(Drape, KeepsASoilsDepthBetweenTheHolesAndFarBeyondThem) {
  const RockModel model = covered(drilled_from(hills, under_soil), near_the_ground(), {}, surveyed());
  EXPECT_EQ(model.chosen.blends.drape, 1);
  expect_base(model, {1900, 600, 1}, [](const Point& p) { return hills(p) - soil_depth; });
}

TEST(Drape, IsTheShareOfTheReliefThatTheBaseFollows) {
  const auto level = [](const Point& p) { return p.z > -36 ? soil : p.x < 300 ? 0 : 1; };
  EXPECT_EQ(covered(drilled_from(hills, level), near_the_ground(), {.blends = {.cover = "C"}}, surveyed())
                .chosen.blends.drape,
            0);
  const auto weathered = [](const Point& p) { return p.z > hills(p) / 2 - 30 ? soil : p.x < 300 ? 0 : 1; };
  const RockModel model = covered(drilled_from(hills, weathered), near_the_ground(), {}, surveyed());
  EXPECT_EQ(model.chosen.blends.drape, 0.5);
  expect_base(model, {600, 600, 1}, [](const Point& p) { return hills(p) / 2 - 30; });
}

TEST(Drape, HonoursEveryLog) {
  Samples samples = drilled_from(hills, under_soil);
  samples.categories[20] = soil;
  std::fill_n(samples.categories.begin() + 30, 3, samples.categories[33]);
  const ModelOptions options{.blends = {.cover = "C", .drape = 1}, .assignment = {true}};
  EXPECT_EQ(covered(samples, Targets(samples.points), options, surveyed()).categories, samples.categories);
}

TEST(Drape, BendsToADrawnBaseButNotToLinesInTheAir) {
  const auto along = [](double depth) {
    std::vector<Point> line;
    for (int x = 200; x <= 400; x += 10) line.push_back({1.0 * x, 300, hills({1.0 * x, 300, 0}) - depth});
    return line;
  };
  const auto expect_depth = [&](const Stroke& stroke, double depth) {
    Progress progress;
    const Drillholes samples = with_interpretation(drilled_from(hills, under_soil), {&stroke, 1}, progress);
    const RockModel model =
        covered(samples, near_the_ground(), {.blends = {.cover = "C", .drape = 1}}, surveyed());
    const auto rocks = [&](double at) {
      return classify(model.fitted.fields_at(Targets(along(at)), progress));
    };
    for (const double above : {depth / 2, depth - 3}) EXPECT_THAT(rocks(above), testing::Each(soil)) << depth;
    EXPECT_THAT(rocks(depth + 3), testing::Each(testing::Ne(soil))) << depth;
  };
  expect_depth({along(30), "C", "A"}, 30);
  expect_depth({along(5), "C", "A"}, 5);
  expect_depth({along(-40), "A"}, soil_depth);
}

TEST(Drape, IsRepeatedByTheChosenOptionsAndNotAddedToThoseChosenWithoutIt) {
  const Samples samples = drilled_from(hills, under_soil);
  const Targets places = near_the_ground();
  const auto distances = [&](const ModelOptions& options) {
    return covered(samples, places, options, surveyed()).distances.column(soil);
  };
  const RockModel draped = covered(samples, places, {}, surveyed()), bare = covered(samples, places);
  EXPECT_EQ(distances(draped.chosen), draped.distances.column(soil));
  EXPECT_EQ(distances(bare.chosen), bare.distances.column(soil));
  EXPECT_EQ(distances({.blends = {.drape = 0}}), bare.distances.column(soil));
}

}  // namespace
}  // namespace isolith
