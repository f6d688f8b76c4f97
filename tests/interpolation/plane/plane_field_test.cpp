#include "interpolation/plane/plane_field.h"

#include <gtest/gtest.h>

#include <cmath>

#include "support/scatter.h"

namespace isolith {
namespace {

double swell(const Point& p) { return 8 * std::sin(p.x / 170) * std::cos(p.y / 210) + 0.05 * p.x; }

std::vector<PlaneDatum> swell_data(std::size_t count) {
  std::vector<PlaneDatum> data;
  for (const Point& p : test::scatter(count, {1000, 1000, 1})) data.push_back({{p.x, p.y, swell(p)}});
  return data;
}

TEST(PlaneField, PassesThroughItsDataAndFollowsTheirSurfaceInOnePatchOrMany) {
  for (const std::size_t count : {150, 700}) {
    const auto data = swell_data(count);
    const PlaneField field(data, {.spacing = 60, .variation = 3, .tilted = true});
    for (const PlaneDatum& datum : data) EXPECT_NEAR(field.at(datum.place), datum.place.z, 1e-5);
    for (const Point& p : test::scatter(300, {800, 800, 1}, 5))
      EXPECT_NEAR(field.at(p + Point{100, 100, 0}), swell(p + Point{100, 100, 0}), 0.2);
  }
}

TEST(PlaneField, InfluenceIsWhatLeavingTheDatumOutChanges) {
  const auto data = swell_data(60);
  const PlaneFieldOptions options{.spacing = 120, .variation = 3, .tilted = true};
  const PlaneField field(data, options);
  for (const std::ptrdiff_t i : {3, 20, 41}) {
    auto others = data;
    others.erase(others.begin() + i);
    const double change = data[i].place.z - PlaneField(others, options).at(data[i].place);
    EXPECT_NEAR(field.influences()[i], change, 0.02 * std::abs(change) + 1e-3);
  }
}

TEST(PlaneField, MeetsABoundThatTheOtherDataWouldBreakAndIgnoresOneThatTheyKeep) {
  auto data = swell_data(60);
  const Point broken{500, 500, swell({500, 500}) - 6}, kept{300, 700, swell({300, 700}) - 500};
  data.push_back({broken, PlaneDatum::Kind::at_most});
  data.push_back({kept, PlaneDatum::Kind::at_least});
  const PlaneField field(data, {.spacing = 120, .variation = 3, .tilted = true});
  EXPECT_LE(field.at(broken), broken.z);
  EXPECT_NEAR(field.at(kept), swell(kept), 1.5);
}

TEST(PlaneField, IsLevelAcrossOneLineOfDataUnlessARiseTiltsIt) {
  std::vector<PlaneDatum> data(6);
  for (int i = 0; i < 6; ++i) data[i].place = {100.0 * i, 0, 10.0 * i};
  const PlaneFieldOptions options{.spacing = 100, .variation = 5, .tilted = true};
  EXPECT_NEAR(PlaneField(data, options).at({250, 100, 0}), 25, 1e-3);
  for (const double x : {100, 250, 400})
    data.push_back({{x, 10, 6}, PlaneDatum::Kind::rise, -1, {x, -10, 0}});
  EXPECT_NEAR(PlaneField(data, options).at({250, 100, 0}), 25 + 0.3 * 100, 3);
}

TEST(PlaneKernel, SumInLanesIsThePlainSum) {
  std::vector<double> x, y, weights;
  const PlaneKernel kernel{1.5, 0.2};
  const Point place{0.3, 2, 0};
  double expected = 0;
  for (const Point& knot : test::scatter(3 * plane_knot_multiple, {5, 5, 1})) {
    x.push_back(knot.x), y.push_back(knot.y), weights.push_back(knot.z - 0.5);
    expected += weights.back() * kernel(place, knot);
  }
  test::for_each_instruction_set(
      [&] { EXPECT_NEAR(plane_kernel_sum(kernel, place, x, y, weights), expected, 1e-12); });
}

}  // namespace
}  // namespace isolith
