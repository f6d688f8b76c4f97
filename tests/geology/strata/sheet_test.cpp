#include <cmath>

#include "geology/strata/fitted_strata.h"

namespace isolith {
namespace {

using test::crossed, test::drill, test::fit_strata, test::hole_pattern, test::PlannedHole;

const Point vein_pole = pole_of_dip(65, 90), west_hole = hole_direction(270, 55);

/// The height over a vein that dips east and is gently bent.
double over_vein(const Point& p) { return dot(p - Point{100, 0, -100}, vein_pole) - 5 * std::sin(p.y / 90); }

std::vector<PlannedHole> angled_holes(double length = 260) {
  return hole_pattern({{110, 0, 0}, west_hole, length}, 5, 7, 40);
}

PlannedHole across_vein(double y, double z) {
  return {Point{100 - (z + 100) * vein_pole.z / vein_pole.x, y, z} + vein_pole * 40, vein_pole * -1, 80};
}

TEST(Sheet, HasItsTrueThicknessAndPlaceBetweenObliqueHolesAndHonoursEveryEnd) {
  const auto thickness = [](double y) { return 2 + y / 200; };
  const auto rock = [&](const Point& p) { return std::abs(over_vein(p)) < thickness(p.y) / 2 ? 1 : 0; };
  const GeologicalModel model = fit_strata(drill(angled_holes(), rock, {"schist", "quartz"}));
  ASSERT_EQ(model.geology().event_of("quartz").kind, EventKind::sheet);
  EXPECT_TRUE(model.lenses().empty());
  test::expect_logs_honoured(model);
  for (const double y : {20, 100, 220}) {
    const auto [from, length] = crossed(model, 1, across_vein(y, -105));
    EXPECT_NEAR(length, thickness(y), 0.1);
    EXPECT_NEAR(from + length / 2, 40 - 5 * std::sin(y / 90), 0.3);
  }
}

TEST(Sheet, IsFoundWhenVerticalAndDrilledFromBothSides) {
  auto holes = hole_pattern({{30, 0, 0}, west_hole, 220}, 3, 4, 35);
  for (const auto& each : hole_pattern({{-100, 17, 0}, hole_direction(90, 55), 220}, 3, 4, 35))
    holes.push_back(each);
  const GeologicalModel model = fit_strata(
      drill(holes, [](const Point& p) { return std::abs(p.x) < 1 ? 1 : 0; }, {"schist", "quartz"}));
  const auto [from, length] = crossed(model, 1, {{-20, 60, -80}, {1, 0, 0}, 40});
  EXPECT_NEAR(from, 19, 0.06);
  EXPECT_NEAR(length, 2, 0.06);
}

TEST(Sheet, PinchesOutBeforeBarrenHolesAndEndsAtTheStatedDistance) {
  const auto rock = [](const Point& p) {
    return std::abs(p.z + 50) < 1 && std::hypot(p.x - 150, p.y - 150) > 70 ? 1 : 0;
  };
  const Drillholes drilling = drill(hole_pattern({}, 7, 7, 50), rock, {"shale", "coal"});
  Progress progress;
  const Geology given{{{.rock = "coal", .kind = EventKind::sheet, .blend = {.max_extrapolation = 120}}}};
  const GeologicalModel model = fit(drilling, given, progress);
  EXPECT_TRUE(model.lenses().empty());
  EXPECT_EQ(crossed(model, 1, {{160, 135, 0}}).length, 0);
  EXPECT_NEAR(crossed(model, 1, {{25, 275, 0}}).length, 2, 0.3);
  // The westernmost holes are at x = 0.
  EXPECT_GT(crossed(model, 1, {{-110, 150, 0}}).length, 0);
  EXPECT_EQ(crossed(model, 1, {{-121, 150, 0}}).length, 0);
}

TEST(Sheet, KeepsItsThicknessAtHolesThatStopInItOrJustShortOfIt) {
  auto holes = hole_pattern({}, 5, 5, 50);
  holes[12].length = 49;
  holes[7].length = 47.5;
  const auto rock = [](const Point& p) { return std::abs(p.z + 50) < 2 ? 1 : 0; };
  const GeologicalModel model = fit_strata(drill(holes, rock, {"shale", "coal"}));
  for (const std::size_t h : {7, 12}) {
    const auto [from, length] = crossed(model, 1, {holes[h].collar});
    EXPECT_NEAR(from, 48, 0.2);
    EXPECT_NEAR(length, 4, 0.2);
  }
}

TEST(Sheet, InternalWasteAndStraysAreSmallLenses) {
  const auto holes = hole_pattern({}, 5, 5, 50);
  const auto near = [&](const Point& p, std::size_t h) {
    return std::hypot(p.x - holes[h].collar.x, p.y - holes[h].collar.y) < 1;
  };
  const auto rock = [&](const Point& p) {
    if (near(p, 6) && std::abs(p.z + 20) < 0.5) return 1;
    return std::abs(p.z + 50) < 3 && !(near(p, 12) && std::abs(p.z + 50) < 0.5) ? 1 : 0;
  };
  const GeologicalModel model = fit_strata(drill(holes, rock, {"schist", "quartz"}));
  test::expect_logs_honoured(model);
  EXPECT_EQ(model.lenses().size(), 2);
  for (const SheetIntercept& each : model.geology().intercepts)
    EXPECT_EQ(each.sheet, each.from < 30 ? "" : "quartz");
  for (const std::size_t h : {6, 12})
    EXPECT_NEAR(crossed(model, 1, {holes[h].collar + Point{20, 0, 0}}).length, 6, 0.5);
}

TEST(Sheet, ASplayKeepsItsThicknessUpToTheVeinThatItEndsOn) {
  const auto rock = [](const Point& p) {
    const double over_splay = p.z + 60 - 0.2 * (p.x - 125);
    return std::abs(p.z + 60) < 1.5 ? 1 : p.z > -60 && std::abs(over_splay) < 1 ? 2 : 0;
  };
  const GeologicalModel model =
      fit_strata(drill(hole_pattern({}, 7, 5, 50), rock, {"schist", "main", "splay"}));
  EXPECT_NEAR(crossed(model, 2, {{142, 75, 0}}).length, 2, 0.15);
  EXPECT_EQ(crossed(model, 2, {{112, 75, 0}}).length, 0);
}

TEST(Sheet, TheYoungerOfTwoThatCrossIsWhole) {
  const auto rock = [](const Point& p) {
    return std::abs(over_vein(p)) < 2 ? 1 : std::abs(p.z + 100) < 1 ? 2 : 0;
  };
  const Drillholes drilling = drill(angled_holes(), rock, {"shale", "dyke", "coal"});
  Progress progress;
  for (const int younger : {1, 2}) {
    const ModelOptions options{.ages = {drilling.samples.category_names[younger]},
                               .strata = {.sheet = {"dyke", "coal"}}};
    const GeologicalModel model =
        fit(drilling, stated_geology(options, drilling.samples.category_names), progress);
    const double x = 100 + 5 * std::sin(100.0 / 90) / vein_pole.x;
    EXPECT_EQ(test::rocks_of(model, {{x, 100, -100}, {x + 30, 100, -100}}), (std::vector{younger, 2}));
  }
}

TEST(Sheet, IsNotChosenForScatteredPods) {
  const auto rock = [](const Point& p) {
    return std::abs(p.z + 50 + 40 * std::sin(p.x * p.y + p.x)) < 1 ? 1 : 0;
  };
  EXPECT_EQ(fit_strata(drill(hole_pattern({}, 6, 6, 40), rock, {"schist", "quartz"}))
                .geology()
                .event_of("quartz")
                .kind,
            EventKind::body);
}

}  // namespace
}  // namespace isolith
