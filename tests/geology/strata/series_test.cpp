#include <cmath>

#include "geology/strata/fitted_strata.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using test::crossed, test::drill, test::fit_strata, test::hole_pattern;

double over_fold(const Point& p) { return p.z + 50 - 8 * std::sin(p.x / 150) - 0.03 * p.y; }

/// The share of places between the holes that get another rock.
template <class Rock>
double share_wrong(const GeologicalModel& model, Rock rock_at) {
  std::vector<Point> places = test::scatter(4000, {400, 400, 100}, 3);
  for (Point& place : places) place.z = -place.z;
  const std::vector<int> rocks = test::rocks_of(model, places);
  double wrong = 0;
  for (std::size_t i = 0; i < places.size(); ++i) wrong += rocks[i] == rock_at(places[i]) ? 0 : 1;
  return wrong / static_cast<double>(places.size());
}

TEST(LayerSeries, KeepsAThinMarkerInAFoldEvenUnderHolesThatStopShort) {
  const auto rock = [](const Point& p) {
    return over_fold(p) > 0.5 + p.y / 800 ? 0 : over_fold(p) > 0 ? 1 : over_fold(p) > -20 ? 2 : 3;
  };
  auto holes = hole_pattern({}, 6, 6, 80);
  holes[14].length = holes[21].length = 25;
  const GeologicalModel model = fit_strata(drill(holes, rock, {"sand", "marker", "shale", "lime"}));
  EXPECT_EQ(model.geology().event_of("marker").kind, EventKind::layer);
  test::expect_logs_honoured(model);
  for (const Point& collar : {holes[14].collar, Point{120, 360, 0}, Point{360, 40, 0}}) {
    const auto [from, length] = crossed(model, 1, {collar});
    EXPECT_NEAR(length, 0.5 + collar.y / 800, 0.06);
    EXPECT_NEAR(from + length, over_fold(collar), 0.3);
  }
}

TEST(LayerSeries, TellsErosionFromOnlap) {
  const auto eroded = [](const Point& p) {
    const double height = p.z + 0.2 * p.x;
    return p.z > -25 + 2 * std::sin(p.y / 90) ? 0 : height > 10 ? 1 : height > -5 ? 2 : 3;
  };
  const auto onlapping = [](const Point& p) {
    return p.z < -15 - 0.2 * p.x + 2 * std::sin(p.y / 90) ? 3 : p.z > -40 ? 0 : p.z > -60 ? 1 : 2;
  };
  const auto holes = hole_pattern({}, 8, 6, 70);
  const GeologicalModel one = fit_strata(drill(holes, eroded, {"a", "b", "c", "d"}), {.series = {"a,b,c,d"}});
  EXPECT_EQ(one.geology().event_of("a").unconformable, true);
  EXPECT_LT(share_wrong(one, eroded), 0.003);
  const GeologicalModel other =
      fit_strata(drill(holes, onlapping, {"a", "b", "c", "d"}), {.series = {"a,b,c,d"}});
  EXPECT_EQ(other.geology().event_of("a").unconformable, false);
  EXPECT_LT(share_wrong(other, onlapping), 0.003);
}

TEST(LayerSeries, ALayerThatPinchesOutIsAbsentAndTheOrderHoldsFarBeyondTheHoles) {
  const auto rock = [](const Point& p) {
    return over_fold(p) > 0 ? 0 : over_fold(p) > (p.x - 200) / 20 ? 1 : over_fold(p) > -25 ? 2 : 3;
  };
  const GeologicalModel model = fit_strata(drill(hole_pattern({}, 6, 6, 80), rock, {"a", "b", "c", "d"}));
  EXPECT_NEAR(crossed(model, 1, {{40, 200, 0}}).length, 8, 0.5);
  EXPECT_EQ(crossed(model, 1, {{290, 200, 0}}).length, 0);
  for (const Point& top : test::scatter(30, {6000, 6000, 1})) {
    std::vector<Point> down;
    for (int z = 400; z > -400; --z) down.push_back({top.x - 3000, top.y - 3000, 1.0 * z});
    EXPECT_TRUE(std::ranges::is_sorted(test::rocks_of(model, down)));
  }
}

TEST(LayerSeries, OneFenceIsLevelAcrossUnlessDipsSayOtherwise) {
  const auto rock = [](const Point& p) { return over_fold(p) > 0 ? 0 : over_fold(p) > -3 ? 1 : 2; };
  auto holes = hole_pattern({}, 6, 1, 80);
  for (auto& hole : holes) hole.collar.y = 0;
  const Drillholes drilling = drill(holes, rock, {"a", "b", "c"});
  const Point beside{160, 60, 0};
  EXPECT_NEAR(crossed(fit_strata(drilling, {.series = {"a,b,c"}}), 1, {beside}).from, over_fold({160, 0, 0}),
              0.5);
  GeologicalControl control;
  for (const double x : {80, 160, 240})
    control.dips.push_back({{x, 0, -45}, unit_vector({-8.0 / 150 * std::cos(x / 150), -0.03, 1})});
  EXPECT_NEAR(crossed(fit_strata(drilling, {.series = {"a,b,c"}}, control), 1, {beside}).from,
              over_fold(beside), 0.5);
}

TEST(LayerSeries, SeamsBetweenARecurringInterburdenAreSheetsUnderTheCover) {
  const auto rock = [](const Point& p) {
    const double height = over_fold(p) - 0.1 * p.x + 10;
    return p.z > -25 ? 0 : std::abs(height) < 1 ? 2 : std::abs(height + 20) < 0.5 ? 3 : 1;
  };
  const Drillholes drilling = drill(hole_pattern({}, 6, 6, 80), rock, {"gravel", "mud", "A", "B"});
  for (const char* listed : {"gravel,mud,A,mud,B,mud", "A,B"}) {
    const GeologicalModel model = fit_strata(drilling, {.series = {listed}});
    EXPECT_EQ(model.geology().events[0].rock, "gravel");
    EXPECT_EQ(model.geology().event_of("B").kind, EventKind::sheet);
    EXPECT_LT(share_wrong(model, rock), 0.01) << listed;
  }
}

TEST(LayerSeries, KeepsSeamsOfOneCodeThatLieBetweenItsLayers) {
  const auto rock = [](const Point& p) {
    const double height = over_fold(p);
    return std::abs(height) < 1 || std::abs(height + 20) < 0.5 ? 3 : height > 0 ? 0 : height > -20 ? 1 : 2;
  };
  const GeologicalModel model = fit_strata(drill(hole_pattern({}, 6, 6, 80), rock, {"a", "b", "c", "coal"}));
  EXPECT_NEAR(crossed(model, 3, {{200, 200, 0}}).length, 3, 0.1);
  EXPECT_LT(share_wrong(model, rock), 0.003);
}

TEST(LayerSeries, IsChosenFromThreeHoles) {
  const auto rock = [](const Point& p) { return over_fold(p) > 0 ? 0 : over_fold(p) > -2 ? 1 : 2; };
  const GeologicalModel model =
      fit_strata(drill({{{0, 0, 0}}, {{300, 40, 0}}, {{100, 350, 0}}}, rock, {"a", "b", "c"}));
  EXPECT_NEAR(crossed(model, 1, {{130, 130, 0}}).length, 2, 0.06);
}

TEST(LayerSeries, RunsOnThroughAnIntrusion) {
  const auto rock = [](const Point& p) {
    // It lies in the top layer in the east, and in the bottom one in the west.
    if (std::hypot(p.x - 200, p.y - 200, 12 * (p.z + 45 - 0.25 * (p.x - 200))) < 150) return 3;
    return over_fold(p) > 0 ? 0 : over_fold(p) > -3 ? 1 : 2;
  };
  const GeologicalModel model =
      fit_strata(drill(hole_pattern({}, 7, 7, 65), rock, {"a", "b", "c", "granite"}), {.sheet = {"none"}});
  EXPECT_EQ(model.geology().events[0].rock, "granite");
  EXPECT_EQ(model.geology().event_of("granite").kind, EventKind::body);
  EXPECT_NEAR(crossed(model, 1, {{35, 200, 0}}).length, 3, 0.1);
  EXPECT_EQ(test::rocks_of(model, {{200, 200, -45}})[0], 3);
}

}  // namespace
}  // namespace isolith
