#include "interpolation/kriging/krige.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

double ramp(const Point& p) { return 3 + 0.2 * p.x - 0.1 * p.y + 0.5 * p.z; }

Estimates krige_ramp(std::vector<Point> points, std::vector<Point> places, Interpolator interpolator,
                     const char* model = "0.1 nug + exp(60,40,30; 20,10,0)") {
  Samples samples{.points = std::move(points)};
  for (const auto& p : samples.points) samples.values.push_back(ramp(p));
  Progress progress;
  return krige(samples, FieldTable(samples.values), Targets(std::move(places)),
               {{.interpolator = interpolator, .variogram = Variogram::parse(model), .drift = Drift::linear}},
               progress);
}

class LinearDrift : public testing::TestWithParam<Interpolator> {};

TEST_P(LinearDrift, CarriesAPlaneOnBeyondTheSamples) {
  const auto places = test::scatter(30, {400, 300, 200});
  const auto found = krige_ramp(test::scatter(90, {100, 80, 60}), places, GetParam());
  for (std::size_t i = 0; i < places.size(); ++i) EXPECT_NEAR(found.values(i, 0), ramp(places[i]), 1e-8);
}

TEST_P(LinearDrift, FollowsFlatAndCollinearSamplesAndIsLevelAcrossThem) {
  const Point along{2, 1, -2}, across{1, 0, 1}, normal{1, -4, -1};
  for (const double width : {0.0, 1.0}) {
    std::vector<Point> points;
    for (const auto& p : test::scatter(60, {40, 40, 0}))
      points.push_back(along * p.x + across * (width * p.y));
    const Point place = along * 70 + across * (width * 55);
    const auto found = krige_ramp(points, {place, place + normal * 9}, GetParam(), "lin");
    EXPECT_NEAR(found.values(0, 0), ramp(place), 1e-7);
    EXPECT_NEAR(found.values(1, 0), ramp(place), 1e-7);
  }
}

TEST_P(LinearDrift, WithAPureNuggetHasTheVarianceOfARegression) {
  // 1 + 1/n + (x - mean)² / Σ(x - mean)²
  const auto found = krige_ramp({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}, {{7, 0}}, GetParam(), "1 nug");
  EXPECT_NEAR(found.variance[0], 1 + 0.2 + 25.0 / 10, 1e-12);
}

INSTANTIATE_TEST_SUITE_P(Kriging, LinearDrift, testing::Values(Interpolator::local, Interpolator::global));

}  // namespace
}  // namespace isolith
