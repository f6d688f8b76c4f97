#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "estimation/kriging/pass_kriging.h"
#include "geology/fit.h"
#include "support/brute_force.h"
#include "support/drilling.h"
#include "support/scatter.h"

namespace isolith {
namespace {

DomainSamples graded_holes(double (*grade)(const Point&)) {
  DomainSamples data;
  data.samples = test::drill(12, 6, {100, 100, 30});
  for (const Point& p : data.samples.points) data.samples.values.push_back(grade(p));
  data.weights.assign(data.samples.size(), 1);
  return data;
}

SearchOptions pass_within(double radius, int min_samples) {
  return {.radius = SearchRadius{Anisotropy::sphere(radius)},
          .min_samples = min_samples,
          .max_samples = 9,
          .max_per_hole = 3};
}

TEST(PassKriging, TakesTheFirstPassThatFindsEnoughAndSharesWeightsWithoutChangingAnything) {
  const std::array data{graded_holes([](const Point& p) { return 3 + std::sin(p.x / 20); }),
                        graded_holes([](const Point& p) { return 50 + p.y + p.z; })};
  const std::vector passes{pass_within(25, 7), pass_within(45, 4)};
  const std::array plans{GradePlan{.variogram = Variogram::parse("0.1 nug + 0.4 sph(70)"), .passes = passes},
                         GradePlan{.variogram = Variogram::parse("20 nug + 80 sph(70)"), .passes = passes}};
  const std::vector<Point> places = test::scatter(150, {170, 100, 30}, 2),
                           support{{-2, 0, 1}, {2, 1, 0}, {0, -1, -1}};
  Progress progress;
  const auto found =
      krige_in_passes(std::array{KrigedValue{data.data(), plans.data()}, KrigedValue{&data[1], &plans[1]}},
                      Targets(places), {support}, progress);
  std::array<int, 3> taken{};
  for (std::size_t i = 0; i < places.size(); ++i) {
    std::size_t pass = 0;
    while (pass < 2 && test::brute_force_neighbours(data[0].samples, places[i], passes[pass]).empty()) ++pass;
    ++taken.at(pass);
    for (const std::size_t k : {0, 1}) {
      if (pass == 2) {
        EXPECT_TRUE(std::isnan(found[k][i].grade));
        continue;
      }
      const auto near = test::brute_force_neighbours(data[k].samples, places[i], passes[pass]);
      const std::vector block{places[i] + support[0], places[i] + support[1], places[i] + support[2]};
      const auto expected =
          test::textbook_kriging(data[k].samples.subset(std::vector<std::size_t>(near.begin(), near.end())),
                                 block, plans[k].variogram.value());
      EXPECT_NEAR(found[k][i].grade, expected.value, 1e-7);
      EXPECT_EQ(found[k][i].pass, pass + 1);
      EXPECT_EQ(found[k][i].samples, near.size());
    }
    if (pass < 2) {
      EXPECT_NEAR(found[1][i].variance, 200 * found[0][i].variance, 1e-7);
    }
  }
  EXPECT_THAT(taken, testing::Each(testing::Gt(5)));
}

TEST(PassKriging, WeighsAnAccumulatedGradeByThickness) {
  DomainSamples data;
  data.samples = {.points = {{-10, 0, 0}, {10, 0, 0}}, .values = {2, 10}, .holes = {0, 1}};
  data.weights = {1, 1};
  data.thicknesses = {0.5, 1.5};
  const GradePlan plan{.variogram = Variogram::parse("1 sph(50)"), .passes = {{}}};
  Progress progress;
  const auto found = krige_in_passes(std::array{KrigedValue{&data, &plan}},
                                     Targets(std::vector<Point>{{0, 5, 0}}), {}, progress);
  EXPECT_NEAR(found[0][0].grade, (2 * 0.5 + 10 * 1.5) / 2, 1e-9);
}

TEST(DomainSpace, FlattensAFoldedSheetFromWallToWall) {
  const auto middle = [](double x) { return -50 + 12 * std::sin(x / 70); };
  const Drillholes drilling =
      test::drill(test::hole_pattern({}, 9, 4, 30),
                  [&](const Point& p) { return std::abs(p.z - middle(p.x)) < 2 ? 1 : 0; }, {"host", "seam"});
  Progress progress;
  const GeologicalModel model = fit(drilling, {}, progress);
  const RockFrame frame(model, 1);
  ASSERT_TRUE(frame.is_flattened());
  EXPECT_NEAR(frame.thickness(), 4, 0.1);
  std::vector<Point> places;
  for (const double x : {40, 105, 200})
    places.insert(places.end(), {{x, 45, middle(x) - 1}, {x, 45, middle(x) + 1}});
  const std::vector<Point> restored = DomainSpace(frame, false, {{}}).of_samples(places).places;
  for (std::size_t i = 0; i < places.size(); ++i) EXPECT_NEAR(restored[i].z, i % 2 == 0 ? -1 : 1, 0.3) << i;
  for (const Point& each : DomainSpace(frame, true, {{}}).of_samples(places).places) EXPECT_EQ(each.z, 0);
  // A block that is thicker than the seam stands for all of it.
  const DomainSpace thick(frame, false, {{0, 0, -2.5}, {0, 0, 2.5}});
  EXPECT_NEAR(thick.of_blocks(Targets(places)).places[0].z, 0, 1e-9);
  EXPECT_LT(thick.support()[1].z, 2);
}

}  // namespace
}  // namespace isolith
