#include "data/interpretation.h"
#include "geology/grade_shells.h"
#include "geology/rock_model.h"
#include "interpolation/surfaces/topography.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

double hillside(const Point& p) { return 20 + 0.3 * (p.x - 500000) - 0.1 * (p.y - 7500000); }

TEST(Topography, TrianglesRastersAndPointsAllGiveTheirPlane) {
  const Grid nodes{{11, 11, 1}, {500000, 7500000, 0}, {10, 10, 1}};
  Surface points;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    points.points.push_back(nodes.centre(i) + Point{0, 0, hillside(nodes.centre(i))});
  auto places = test::scatter(50, {80, 80, 0});
  for (auto& place : places) place = place + nodes.origin + Point{10, 10, 0};
  const std::vector<std::pair<Surface, double>> surfaces{
      {{points.points, {{0, 10, 120}, {0, 110, 120}}}, 1e-8},
      {{points.points, {}, nodes}, 1e-8},
      {points, 0.05}};
  for (const auto& [surface, tolerance] : surfaces) {
    Progress progress;
    const auto found = surface_elevations(surface, places, progress);
    for (std::size_t i = 0; i < places.size(); ++i) EXPECT_NEAR(found[i], hillside(places[i]), tolerance);
    EXPECT_TRUE(progress.warnings().empty());
    EXPECT_THAT(ground_from(surface)(Targets(places)), testing::Pointwise(testing::DoubleNear(1e-8), found));
  }
}

TEST(Topography, APreparedGroundIsOverEachBlockAndLevelBeyondItsEdge) {
  const Ground ramp = ground_from({{{0, -5, 0.5}, {0, 5, 0.5}, {1.5, 0, 2}}, {{0, 1, 2}}});
  const Targets some(Grid{{3, 1, 2}}, {false, true, true, true, true, false});
  EXPECT_THAT(ramp(some), testing::Pointwise(testing::DoubleNear(1e-12), {1.5, 2.0, 0.5, 1.5}));
  EXPECT_THAT(ramp(Grid{{1, 1, 1}, {900, 0, 0}}), testing::ElementsAre(2));
}

TEST(Topography, ManyTrianglesGiveTheirOwnPlanesAndTheHighestHolds) {
  // A floor, under a ramp that is folded along every whole x.
  const auto ramp = [](const Point& p) { return 0.3 * p.y + std::abs(std::fmod(p.x, 2.0) - 1); };
  Surface surface{{{-50, -50, 4}, {200, -50, 4}, {-50, 200, 4}}, {{0, 1, 2}}};
  constexpr std::uint32_t side = 41;
  for (std::uint32_t j = 0; j < side; ++j) {
    for (std::uint32_t i = 0; i < side; ++i) {
      const auto last = static_cast<std::uint32_t>(surface.points.size());
      surface.points.push_back({1.0 * i, 1.0 * j, ramp({1.0 * i, 1.0 * j, 0})});
      if (i == 0 || j == 0) continue;
      surface.triangles.push_back({last, last - 1, last - side});
      surface.triangles.push_back({last - side - 1, last - 1, last - side});
    }
  }
  const std::vector<Point> places = test::scatter(2000, {40, 40, 1});
  const std::vector<double> found = ground_from(surface)(Targets(places));
  for (std::size_t i = 0; i < places.size(); ++i) EXPECT_NEAR(found[i], std::max(4.0, ramp(places[i])), 1e-9);
}

TEST(Topography, BlocksAboveItAreAirAndItsEdgeIsContinuedWithAWarning) {
  const Surface ramp{{{0, -5, 0.5}, {0, 5, 0.5}, {1.5, 0, 2}}, {{0, 1, 2}}};
  Progress progress;
  EXPECT_THAT(under_ground(Grid{{3, 1, 3}}, ramp, progress),
              testing::ElementsAre(true, true, true, false, true, true, false, false, true));
  EXPECT_THAT(progress.warnings(), testing::ElementsAre(testing::HasSubstr("does not cover 33.3%")));
  EXPECT_THAT(test::input_error([&] {
                (void)under_ground(Grid{{1, 1, 1}, {900, 0, 0}}, ramp, progress);
              }),
              testing::HasSubstr("none of the blocks or points"));
}

TEST(GradeShells, AGradeOnTheCutOffReachesIt) {
  const Samples grades{.points = {{}, {}, {}}, .values = {0.7F, 0.1, 0.3}};
  const Samples classes = grade_classes(grades, {{0.3, 0.7}});
  EXPECT_THAT(classes.categories, testing::ElementsAre(2, 0, 1));
  EXPECT_THAT(classes.category_names, testing::ElementsAre("below 0.3", "0.3 to 0.7", "0.7 and above"));
  EXPECT_THAT(test::input_error([&] { (void)grade_classes(grades, {{5}}); }),
              testing::HasSubstr("no sample is 5 and above"));
}

/// Models a flat contact at z = 20, seen in two holes 200 apart, with the strokes.
std::vector<int> steered(const std::vector<Stroke>& strokes, const std::vector<Point>& places) {
  Samples holes;
  for (int i = 0; i < 100; ++i) holes.points.push_back({i < 50 ? 0.0 : 200.0, 0, 2.0 * (i % 50) + 1});
  holes = test::logged(holes, [](const Point& p) { return p.z > 20 ? 0 : 1; });
  Progress progress;
  const ModelOptions options{.fields = {{.interpolator = Interpolator::global}}};
  return model_rocks(with_interpretation(holes, strokes, progress), Targets(places), options, progress)
      .categories;
}

TEST(Interpretation, AContactLineMovesTheContactWhicheverWayItIsDrawn) {
  const std::vector<Point> places{{75, 0, 41}, {75, 0, 39}, {100, 0, 58}};
  EXPECT_THAT(steered({}, places), testing::ElementsAre(0, 0, 0));
  Stroke arch{{{50, 0, 20}, {100, 0, 60}, {150, 0, 20}}, "A", "B"};
  EXPECT_THAT(steered({arch}, places), testing::ElementsAre(0, 1, 1));
  std::ranges::reverse(arch.points);
  EXPECT_THAT(steered({arch}, places), testing::ElementsAre(0, 1, 1));
}

TEST(Interpretation, ClosedContactsLinesAndPointsAreHonoured) {
  Stroke pod{{{80, 0, 60}, {120, 0, 60}, {120, 0, 80}, {80, 0, 80}, {80, 0, 60}}, "B", "A"};
  const std::vector<Point> places{{100, 0, 70}, {100, 0, 82}, {40, 0, 90}, {160, 0, 50}};
  for (int turn = 0; turn < 2; ++turn) {
    EXPECT_THAT(steered({pod, {{{30, 0, 90}, {50, 0, 90}}, "Dyke"}, {{{160, 0, 50}}, "B"}}, places),
                testing::ElementsAre(1, 0, 2, 1));
    std::ranges::reverse(pod.points);
  }
}

}  // namespace
}  // namespace isolith
