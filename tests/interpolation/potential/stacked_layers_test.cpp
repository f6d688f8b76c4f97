#include <gmock/gmock.h>

#include <functional>

#include "geology/series_model.h"
#include "interpolation/potential/regional_attitude.h"
#include "support/brute_force.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Five interfaces under a given top: a thick layer that nearly pinches out, a seam, a parting and a seam.
struct CoalMeasures {
  std::function<double(const Point&)> top;

  [[nodiscard]] std::array<double, 5> elevations(const Point& p) const {
    const double roof = top(p) - 80, seam = 2 + 0.5 * std::sin(p.y / 300);
    return {roof + 41 + 39 * std::sin(p.x / 170) * std::cos(p.y / 190), roof, roof - seam, roof - seam - 30,
            roof - seam - 31};
  }

  [[nodiscard]] SeriesData drilled(std::span<const Point> collars) const {
    SeriesData series;
    series.contacts.category_names = {"A", "B", "C", "D", "E"};
    for (const Point& collar : collars) {
      for (int k = 0; k < 5; ++k) {
        series.contacts.points.push_back({collar.x, collar.y, elevations(collar)[k]});
        series.contacts.categories.push_back(k);
      }
    }
    return series;
  }

  /// Expects the unit under an interface at that share of the way down to the next, at each of the places.
  void expect_unit(const FittedSeries& fitted, std::span<const Point> places, int under, double share) const {
    std::vector<Point> inside;
    for (const Point& p : places)
      inside.push_back({p.x, p.y, std::lerp(elevations(p)[under], elevations(p)[under + 1], share)});
    Progress progress;
    EXPECT_THAT(units_at(fitted, Targets(inside), progress).categories, testing::Each(under + 1));
  }

  void expect_as_picked(const FittedSeries& fitted, std::span<const Point> collars) const {
    ASSERT_THAT(fitted.units().names, ElementsAre("A", "B", "C", "D", "E", "older than E"));
    for (int under = 0; under < 4; ++under) {
      for (const double share : {0.2, 0.8}) expect_unit(fitted, collars, under, share);
    }
  }
};

std::vector<Point> drill_pattern(double shift) {
  std::vector<Point> collars;
  for (double x = shift; x <= 1000; x += 200) {
    for (double y = shift; y <= 1000; y += 200)
      collars.push_back({x + 20 * std::sin(y), y + 20 * std::sin(x), 0});
  }
  return collars;
}

FittedSeries fitted_to(const SeriesData& series, const SeriesFitOptions& fit = {}) {
  Progress progress;
  return fit_units(series, {.fit = fit}, progress);
}

TEST(StackedLayers, KeepThinAndUnevenLayersWhetherLevelTiltedOrFolded) {
  const std::vector<CoalMeasures> cases{{[](const Point&) { return 0.0; }},
                                        {[](const Point& p) { return 0.4 * p.x - 0.3 * p.y; }},
                                        {[](const Point& p) { return 40 * std::sin((p.x + p.y) / 300); }}};
  for (const CoalMeasures& truth : cases) {
    const FittedSeries fitted = fitted_to(truth.drilled(drill_pattern(0)));
    EXPECT_EQ(fitted.chosen.fit.layering, Layering::stacked);
    truth.expect_as_picked(fitted, drill_pattern(0));
    truth.expect_unit(fitted, drill_pattern(100), 2, 0.5);
  }
}

TEST(StackedLayers, AreLevelAcrossAFenceOfAnyAzimuthStraightOrCrooked) {
  for (const double azimuth : {0, 37, 90, 140}) {
    const Point along{std::sin(radians(azimuth)), std::cos(radians(azimuth)), 0},
        across{along.y, -along.x, 0};
    const CoalMeasures truth{
        [&](const Point& p) { return 0.1 * dot(p, along) + 9 * std::sin(dot(p, along) / 150); }};
    for (const auto& [holes, crookedness] : {std::pair{2, 0.0}, {3, 4.0}, {8, 0.0}, {8, 0.5}, {8, 12.0}}) {
      SCOPED_TRACE(testing::Message()
                   << azimuth << " degrees, " << holes << " holes, off by " << crookedness);
      std::vector<Point> collars, beside;
      for (int h = 0; h < holes; ++h) {
        collars.push_back(along * (100 * h) + across * (crookedness * std::sin(2.4 * h)));
        beside.insert(beside.end(), {collars.back() + across * 60, collars.back() - across * 60});
      }
      Progress progress;
      const FittedSeries fitted = fit_units(truth.drilled(collars), {}, progress);
      EXPECT_THAT(progress.warnings(), Contains(HasSubstr("along one section")));
      truth.expect_as_picked(fitted, collars);
      truth.expect_unit(fitted, beside, 2, 0.5);
    }
  }
}

TEST(StackedLayers, TakeTheDipAcrossAFenceFromOneOrientation) {
  const CoalMeasures truth{[](const Point& p) { return -std::tan(radians(20)) * p.y; }};
  const std::vector<Point> collars{{0, 0, 0},   {100, 0, 0}, {200, 0, 0},
                                   {300, 0, 0}, {400, 0, 0}, {500, 0, 0}};
  SeriesData series = truth.drilled(collars);
  series.orientations = {{{200, 0, -100}, pole_of_dip(20, 0)}};
  truth.expect_unit(fitted_to(series), std::vector<Point>{{250, 100, 0}, {250, -100, 0}}, 2, 0.5);
}

TEST(StackedLayers, PinchOutWhereSurfacesWouldCrossAndStillHonourEveryContact) {
  // The lower interface rises through the plane of the upper one, which was only picked in the west.
  SeriesData series;
  series.contacts.category_names = {"upper", "lower"};
  for (const Point& p : test::scatter(60, {1000, 1000, 1})) {
    const int k = p.x < 400 && series.contacts.size() % 2 == 0 ? 0 : 1;
    series.contacts.points.push_back({p.x, p.y, k == 0 ? 0 : 0.1 * p.x - 50});
    series.contacts.categories.push_back(k);
  }
  Progress progress;
  const PotentialField field(series, {.range = Anisotropy::sphere(3000), .stacked_along = Point{0, 0, 1}},
                             progress);
  EXPECT_THAT(field.above(series.contacts.points, series.contacts.categories).values,
              testing::Each(testing::DoubleNear(0, 1e-4)));
  for (const double x : {100, 500, 900}) {
    std::vector<Point> column;
    for (double z = -100; z < 100; z += 0.5) column.push_back({x, 500, z});
    EXPECT_TRUE(std::ranges::is_sorted(field.slopes(column).values));
  }
}

TEST(StackedLayers, OfOneInterfaceAreOrdinaryKrigingOfItsElevation) {
  SeriesData series;
  series.contacts = {.points = test::scatter(12, {200, 200, 30}), .categories = std::vector(12, 0)};
  series.contacts.category_names = {"A"};
  const auto& points = series.contacts.points;
  const Point place{90, 120, 50};
  const auto cubic = [](const Point& a, const Point& b) {
    const double r = std::hypot(a.x - b.x, a.y - b.y) / 400;
    return 1 - 7 * r * r + 8.75 * std::pow(r, 3) - 3.5 * std::pow(r, 5) + 0.75 * std::pow(r, 7);
  };
  std::vector rows(13, std::vector<double>(14, 1));
  rows[12][12] = 0;
  for (std::size_t i = 0; i < 12; ++i) {
    for (std::size_t j = 0; j < 12; ++j) rows[i][j] = cubic(points[i], points[j]);
    rows[i][13] = cubic(points[i], place);
  }
  const auto weights = test::eliminate(rows);
  double elevation = 0, variance = 1 - weights[12];
  for (std::size_t i = 0; i < 12; ++i) {
    elevation += weights[i] * points[i].z;
    variance -= weights[i] * rows[i][13];
  }
  Progress progress;
  const PotentialField field(series, {.range = Anisotropy::sphere(400), .stacked_along = Point{0, 0, 1}},
                             progress);
  const Targets target(std::vector{place});
  const auto potential = field.at(target, progress);
  EXPECT_NEAR(potential[0], place.z - elevation, 1e-6);
  EXPECT_NEAR(field.variance(target, potential, progress)[0] / field.sill(), variance, 1e-8);
}

TEST(StackedLayers, HaveTheGradientOfTheirPotentialAndNoVarianceAtContacts) {
  const SeriesData series = CoalMeasures{[](const Point& p) { return 0.2 * p.x; }}.drilled(drill_pattern(0));
  Progress progress;
  const PotentialField field(
      series, {.range = {{2000, 900, 900}, {30, 0, 0}}, .stacked_along = pole_of_dip(11, 270)}, progress);
  const Point place{310, 480, 0};
  const Point gradient = field.slopes(std::vector{place}).gradients[0];
  for (const Point& step : {Point{1e-3, 0, 0}, Point{0, 1e-3, 0}, Point{0, 0, 1e-3}}) {
    const auto ends = field.slopes(std::vector{place + step, place - step}).values;
    EXPECT_NEAR(ends[0] - ends[1], 2 * dot(gradient, step), 1e-7);
  }
  const Targets contacts(series.contacts.points);
  EXPECT_THAT(field.variance(contacts, field.at(contacts, progress), progress),
              testing::Each(testing::Lt(1e-5 * field.sill())));
}

TEST(Layering, StaysParallelUnderAGivenCovarianceUnlessThatLosesTheLayers) {
  const CoalMeasures truth{[](const Point& p) { return 20 * std::sin(p.x / 200); }};
  const SeriesData uneven = truth.drilled(drill_pattern(0));
  const SeriesFitOptions given{Anisotropy{{1500, 1500, 24000}}, 0, 0.0001, 1};
  truth.expect_as_picked(fitted_to(uneven, given), drill_pattern(0));

  SeriesData even = uneven;
  for (std::size_t i = 0; i < even.contacts.size(); ++i)
    even.contacts.points[i].z = truth.top(even.contacts.points[i]) - 30 * even.contacts.categories[i];
  EXPECT_EQ(fitted_to(even, {Anisotropy::sphere(1500), 0, 0.0001, 1}).chosen.fit.layering,
            Layering::parallel);
}

TEST(Layering, AsRecordedGivesTheSameModelAgain) {
  const SeriesData series = CoalMeasures{[](const Point& p) { return 0.1 * p.y; }}.drilled(drill_pattern(0));
  const Targets places(test::scatter(50, {1000, 1000, 100}));
  Progress progress;
  const SeriesModel first = model_series(series, places, {}, progress);
  EXPECT_EQ(model_series(series, places, first.chosen, progress).potential, first.potential);
}

TEST(RegionalAttitude, TellsSteepLayersFromTheSectionThatCrossesThem) {
  for (const double dip : {70, 90}) {
    const Point pole = pole_of_dip(dip, 110), strike = strike_of(pole), up_dip = cross_product(pole, strike);
    Samples walls{.category_names = {"hanging wall", "footwall"}};
    for (const Point& p : test::scatter(20, {400, 150, 1})) {
      for (const int k : {0, 1}) {
        walls.points.push_back(strike * p.x + up_dip * p.y + pole * (3 * std::sin(p.x / 30) - 2 * k));
        walls.categories.push_back(k);
      }
    }
    const RegionalAttitude found = regional_attitude(walls, {0, 0, 1});
    EXPECT_FALSE(found.across_section);
    EXPECT_GT(std::abs(dot(found.pole, pole)), std::cos(radians(3)));
  }
}

}  // namespace
}  // namespace isolith
