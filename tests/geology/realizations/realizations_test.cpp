#include "geology/realizations/realizations.h"

#include <set>

#include "geology/faults/faulted_ground.h"
#include "geology/realizations/realizations_at.h"
#include "geology/realizations/uncertain_event.h"
#include "geology/strata/fitted_strata.h"
#include "geometry/surface.h"
#include "simulation/fields/gaussian_field.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

using test::rocks_of;

double swell(const Point& p) { return std::sin(p.x / 31 + 1) * std::cos(p.y / 43) + std::sin(p.y / 23); }

/// A vein of 1 to 3 m that cuts a stock.
int vein_and_stock(const Point& p) {
  if (std::abs(p.z + 40 + 0.1 * p.x + 1.5 * swell(p)) < 1 + 0.25 * swell({p.y, p.x, 0})) return 2;
  return norm(p - Point{110, 100, -120}) < 70 + 6 * swell(p) ? 1 : 0;
}

GeologicalModel vein_and_stock_model() {
  return test::fit_strata(test::drill(test::hole_pattern({.length = 150}, 5, 5, 50), vein_and_stock,
                                      {"schist", "granite", "quartz"}));
}

std::vector<Point> centres_of(const Grid& grid) {
  std::vector<Point> places(grid.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = grid.centre(i);
  return places;
}

/// The batch must give what each realization's own model does, and both must differ from the model.
void expect_batch_is_each_model(const GeologicalModel& model, const Realizations& realizations,
                                const std::vector<Point>& places) {
  Progress progress;
  const RealizationsAt batch(realizations, Targets(places), progress);
  for (const int number : {0, 1, 2}) {
    EXPECT_EQ(batch.rocks({4, number}), rocks_of(realizations.model({4, number}), places));
    EXPECT_NE(batch.rocks({4, number}), rocks_of(model, places));
  }
}

void expect_the_model_along_the_logs(const GeologicalModel& model, const GeologicalModel& realization) {
  std::vector<Point> places;
  for (const Drillhole& hole : model.drilling().holes) {
    for (int step = 0; 0.7 * step + 0.1 < hole.bottom().depth; ++step)
      places.push_back(hole.trace.at(0.7 * step + 0.1));
  }
  EXPECT_EQ(rocks_of(realization, places), rocks_of(model, places));
}

Surface random_relief(const GaussianField& field, int number) {
  const Grid plan{{90, 70, 1}, {-150, -50, 0}, {5, 5, 1}};
  Progress progress;
  const std::vector<float> heights = field.at(plan, number, progress);
  Surface surface{.raster = plan};
  for (std::size_t i = 0; i < plan.size(); ++i)
    surface.points.push_back(plan.centre(i) + Point{0, 0, heights[i]});
  return surface;
}

TEST(Realization, HonoursTheLogsAndKeepsAVeinAVein) {
  const GeologicalModel model = vein_and_stock_model();
  ASSERT_EQ(model.geology().event_of("quartz").kind, EventKind::sheet);
  Progress progress;
  const Realizations realizations(model, progress);
  expect_batch_is_each_model(model, realizations, centres_of({{9, 9, 90}, {-60, -60, -170}, {40, 40, 1.9}}));
  std::set<double> tops, thicknesses;
  for (int number = 0; number < 8; ++number) {
    const GeologicalModel drawn = realizations.model({1, number});
    expect_the_model_along_the_logs(model, drawn);
    const auto [from, length] = test::crossed(drawn, 2, {{50, 125, -30}, {0, 0, -1}, 30});
    EXPECT_GT(length, 0.5);
    EXPECT_LT(length, 4);
    // It is in one piece, between the walls that the mesher takes.
    const FieldTable heights =
        drawn.strata().at(0).heights(Targets({Point{50, 125, -30 - from - length / 2}}));
    EXPECT_NEAR(heights(0, 0), -length / 2, 0.1);
    EXPECT_NEAR(heights(0, 1), length / 2, 0.1);
    tops.insert(from);
    thicknesses.insert(length);
  }
  EXPECT_GT(tops.size(), 4);
  EXPECT_GT(thicknesses.size(), 3);
}

TEST(Realization, OfAPoorlyPredictedBodyHasLittleMoreContactThanTheModel) {
  const auto lobed = [](const Point& p) {
    return norm(p - Point{120, 120, -100}) < 70 + 60 * swell({2.3 * p.x + p.z / 2, 2.3 * p.y, 0}) ? 1 : 0;
  };
  Progress progress;
  const GeologicalModel model = fit(
      test::drill(test::hole_pattern({.length = 200}, 6, 6, 48), lobed, {"schist", "granite"}), {}, progress);
  const Realizations realizations(model, progress);
  const Grid grid{{30, 30, 25}, {4, 4, -196}, {8, 8, 8}};
  const auto contact_faces = [&](const std::vector<int>& rocks) {
    double faces = 0;
    for (std::size_t i = 0; i < rocks.size(); ++i) {
      for (std::size_t axis = 0, step = 1; axis < 3; step *= grid.counts[axis++])
        faces += grid.ijk(i)[axis] > 0 && rocks[i] != rocks[i - step] ? 1 : 0;
    }
    return faces;
  };
  const double modelled = contact_faces(rocks_of(model, centres_of(grid)));
  const auto added_contact = [&] {
    const RealizationsAt realized(realizations, grid, progress);
    double faces = 0;
    for (int number = 0; number < 20; ++number) faces += contact_faces(realized.rocks({1, number})) / 20;
    return faces / modelled - 1;
  };
  const double added = added_contact();
  for (const auto& event : realizations.correlations()[0].events) {
    for (Variable& each : event->variables) each.error.contact_error = 0;
  }
  EXPECT_LT(added, 0.7 * added_contact()) << "against errors that change from one gap to the next";
}

TEST(Realization, DrawsHowFarASheetExtends) {
  const auto seam = [](const Point& p) { return std::abs(p.z + 50) < 1 ? 1 : 0; };
  Progress progress;
  const Geology given{{{.rock = "coal", .kind = EventKind::sheet, .blend = {.max_extrapolation = 100}}}};
  const Realizations realizations(
      fit(test::drill(test::hole_pattern({}, 5, 5, 50), seam, {"shale", "coal"}), given, progress), progress);
  const auto share_reaching = [&](double beyond) {
    const RealizationsAt line(realizations, Grid{{1, 1, 400}, {-beyond, 100, -60}, {1, 1, 0.05}}, progress);
    double count = 0;
    for (int number = 0; number < 200; ++number)
      count += std::ranges::count(line.rocks({1, number}), 1) > 0 ? 1 : 0;
    return count / 200;
  };
  EXPECT_GT(share_reaching(40), 0.95);
  // Evenly in the logarithm, from half the model's 100 m to the 301 m over which it has been drilled.
  EXPECT_NEAR(share_reaching(100), std::log(301.0 / 100) / std::log(301.0 / 50), 0.12);
  EXPECT_EQ(share_reaching(305), 0);
}

TEST(Realization, MovesAFaultAndKeepsItsOffset) {
  const test::PlaneFault truth;
  FaultPicks picks = truth.picks();
  for (Point& pick : picks.places) pick.x += 3 * std::sin(pick.y / 60 + pick.z / 40);
  const test::FaultedModel found([&](const Point& p) { return test::bed_at(truth.before(p), 8); },
                                 test::bed_names(), {picks});
  Progress progress;
  const Realizations realizations(found.model, progress);
  expect_batch_is_each_model(found.model, realizations, test::FaultedModel::places());
  std::set<double> positions;
  for (int number = 0; number < 4; ++number) {
    const GeologicalModel drawn = realizations.model({1, number});
    expect_the_model_along_the_logs(found.model, drawn);
    positions.insert(drawn.faults()->sides_at({300, 240, -100})[0].over);
    const auto top_of_ore = [&](double x) {
      return test::crossed(drawn, 1, {{x, 240, 0}, {0, 0, -1}, 200}).from;
    };
    const auto true_top = [&](double x) {
      double depth = 0;
      while (found.truth({x, 240, -depth}) == 0) depth += 0.1;
      return depth;
    };
    for (const double x : {260, 340}) EXPECT_NEAR(top_of_ore(x), true_top(x), 4);
  }
  EXPECT_EQ(positions.size(), 4);
}

TEST(Realization, DrawsEachFaultBlockThatIsModelledApart) {
  const test::PlaneFault truth;
  const Geology given{.faults = {{.name = "F1", .independent = true}}};
  const test::FaultedModel found([&](const Point& p) { return test::bed_at(truth.before(p), 8); },
                                 test::bed_names(), {truth.picks()}, given);
  Progress progress;
  const Realizations realizations(found.model, progress);
  expect_batch_is_each_model(found.model, realizations, test::FaultedModel::places());
}

TEST(Realization, LeavesOutAnInterceptAsOftenAsItsCorrelationIsInDoubt) {
  const auto holes = test::hole_pattern({}, 5, 5, 50);
  const auto seam = [&](const Point& p) {
    const bool is_odd = std::hypot(p.x - holes[12].collar.x, p.y - holes[12].collar.y) < 1;
    return std::abs(p.z + (is_odd ? 55 : 50)) < 1 ? 1 : 0;
  };
  Progress progress;
  const Drillholes drilling = test::drill(holes, seam, {"shale", "coal"});
  const Geology given{.events = {{.rock = "coal", .kind = EventKind::sheet}},
                      .intercepts = {{drilling.holes[12].label(), 54, 56, "coal", "coal"}}};
  const GeologicalModel sure = fit(drilling, given, progress);
  ASSERT_TRUE(sure.lenses().empty());
  Geology geology = sure.geology();
  geology.intercepts.at(12).confidence = 0.6;
  const Realizations realizations({geology, sure.events(), sure.restored()}, progress);
  double strays = 0;
  for (int number = 0; number < 90; ++number)
    strays += static_cast<double>(realizations.model({1, number}).lenses().size());
  EXPECT_NEAR(strays / 90, 1.0 / 3, 0.13);
  for (int number = 0; number < 6; ++number) test::expect_logs_honoured(realizations.model({1, number}));
}

TEST(Realizations, HoldTrueVolumesAboutAsOftenAsTheyClaim) {
  const Grid grid{{24, 24, 40}, {10, 10, -147}, {7.7, 7.7, 3.7}};
  const std::vector<Point> places = centres_of(grid);
  std::vector<double> scores;
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    const GaussianField field(Variogram::parse("1 mat(220)"), seed, 64);
    Progress progress;
    const Surface top = random_relief(field, 0), rim = random_relief(field, 1);
    const auto truth = [&](const Point& p) {
      if (p.z > -35 + 9 * raster_elevation(top, p)) return 0;
      return norm(p - Point{100, 100, -110}) < 65 + 10 * raster_elevation(rim, p + Point{p.z / 2, 0, 0}) ? 2
                                                                                                         : 1;
    };
    const GeologicalModel model = test::fit_strata(
        test::drill(test::hole_pattern({.length = 150}, 5, 5, 48), truth, {"soil", "schist", "granite"}));
    const RealizationsAt realized(Realizations(model, progress), grid, progress);
    std::array<std::vector<double>, 3> volumes;
    for (int number = 0; number < 30; ++number) {
      const std::vector<int> rocks = realized.rocks({1, number});
      for (const int rock : {0, 2})
        volumes[rock].push_back(static_cast<double>(std::ranges::count(rocks, rock)));
    }
    for (const int rock : {0, 2}) {
      const Percentiles found = percentiles_of(volumes[rock]);
      const auto volume = static_cast<double>(std::ranges::count(places, rock, truth));
      scores.push_back(std::abs(volume - found.p50) / ((found.p90 - found.p10) / 2.563));
    }
  }
  // Half of the errors of honest intervals are within 0.674 standard deviations. Intervals that are twice too
  // narrow or too wide fail.
  const double median = percentiles_of(scores).p50;
  EXPECT_GT(median, 0.674 / 2);
  EXPECT_LT(median, 0.674 * 2);
}

}  // namespace
}  // namespace isolith
