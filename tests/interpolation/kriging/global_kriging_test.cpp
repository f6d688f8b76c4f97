#include "interpolation/kriging/global_kriging.h"

#include "base/error.h"
#include "base/parallel.h"
#include "interpolation/kriging/krige.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr Point site{900, 700, 300};

/// Just too many to be solved directly, close together along holes.
std::vector<Point> many_samples() { return test::drill(21, 100, site).points; }

/// The distance from a ball, a rough grade, and a constant.
FieldTable three_fields(std::span<const Point> points) {
  FieldTable values(points.size(), 3, 7);
  for (std::size_t i = 0; i < points.size(); ++i) {
    values(i, 0) = norm(points[i] - site * 0.5) - 200;
    values(i, 1) = 1e-3 * (std::sin(points[i].z / 9 + points[i].x) + (i % 7 == 0 ? 0.3 : 0));
  }
  return values;
}

double deviation_of(const std::vector<double>& values) {
  double sum = 0, squares = 0;
  for (const double value : values) {
    sum += value;
    squares += value * value;
  }
  return std::sqrt(squares / values.size() - std::pow(sum / values.size(), 2));
}

void expect_dense_answer(std::span<const Point> points, KrigingProblem problem) {
  const FieldTable values = three_fields(points);
  std::vector<Point> places(points.begin(), points.begin() + 20);
  for (const auto& p : test::scatter(80, bounding_box(points).size())) places.push_back(p);
  Progress progress;
  const auto dense = GlobalKriging(points, values, problem, progress).at(Targets(places), progress);
  problem.with_variance = false;
  const GlobalKriging system(points, values, problem, progress);
  EXPECT_GT(system.convergence().iterations, 0);
  EXPECT_LE(system.convergence().residual, problem.tolerance);
  const auto found = system.at(Targets(places), progress);
  for (std::size_t k = 0; k < 3; ++k) {
    const double allowed = problem.tolerance * (k < 2 ? deviation_of(values.column(k)) : 1);
    for (std::size_t i = 0; i < places.size(); ++i)
      ASSERT_NEAR(found.values(i, k), dense.values(i, k), allowed) << "field " << k << ", place " << i;
  }
}

class IteratedModel : public testing::TestWithParam<const char*> {};

TEST_P(IteratedModel, AgreesWithTheDenseSolverToTheTolerance) {
  expect_dense_answer(many_samples(), {.model = Variogram::parse(GetParam())});
}

INSTANTIATE_TEST_SUITE_P(
    GlobalKriging, IteratedModel,
    testing::Values("lin", "0.01 nug + mat(400)", "0.1 nug + 0.9 gau(500)",
                    "0.05 nug + 0.3 sph(300,200,50; 45,0,0) + exp(900,600,200; -20,30,5)"));

TEST(GlobalKriging, IteratesToATightToleranceWithALinearDrift) {
  expect_dense_answer(
      many_samples(),
      {.model = Variogram::parse("lin(5,3,1; 30,20,0)"), .drift = Drift::linear, .tolerance = 1e-8});
}

TEST(GlobalKriging, FieldsWithDriftsOfTheirOwnEqualEachKrigedAlone) {
  const Targets places(test::scatter(50, site * 2));
  const std::vector drifts{Drift::linear, Drift::constant, Drift::linear};
  Progress progress;
  for (const auto& points : {test::drill(8, 20, site).points, many_samples()}) {
    const FieldTable values = three_fields(points);
    const KrigingProblem together{.model = Variogram::parse("lin"),
                                  .with_variance = false,
                                  .drift = Drift::linear,
                                  .tolerance = 1e-7,
                                  .field_drifts = drifts};
    const FieldTable found = GlobalKriging(points, values, together, progress).at(places, progress).values;
    for (std::size_t k = 0; k < 2; ++k) {
      const GlobalKriging dense(points, FieldTable(values.column(k)),
                                {.model = together.model, .drift = drifts[k]}, progress);
      EXPECT_THAT(found.column(k),
                  testing::Pointwise(testing::DoubleNear(1e-5 * deviation_of(values.column(k))),
                                     dense.at(places, progress).values.column(0)));
    }
  }
}

TEST(GlobalKriging, IteratesOnFlatSamplesAboutAKnownMean) {
  expect_dense_answer(test::scatter(2100, {900, 700, 0}), {.model = Variogram::parse("sph(500)"), .mean = 0});
}

Estimates krige_many(const Targets& targets, Progress& progress, std::vector<double> discretization = {}) {
  const Samples samples{.points = many_samples()};
  return krige(
      samples, three_fields(samples.points), targets,
      {{.interpolator = Interpolator::global, .variogram = Variogram::parse("2 nug + lin(3,2,1; 40,10,0)")},
       std::move(discretization),
       true},
      progress);
}

TEST(GlobalKriging, ManyBlocksGetWhatAFewWould) {
  const Grid grid{{40, 32, 20}, many_samples()[50] - Point{0, 0, 150}, {15, 15, 10}, 20};
  // Block (0, 0, 15) is centred on a sample, and shares its nugget.
  std::vector<bool> mask(grid.size());
  for (std::size_t cell = 0; cell < mask.size(); cell += 80) mask[cell] = true;
  const Targets few(grid, mask);
  const double allowed = 1e-5 * deviation_of(three_fields(many_samples()).column(0));
  for (const auto& discretization : {std::vector<double>{}, {1, 2, 1}}) {
    Progress progress;
    const auto all = krige_many(grid, progress, discretization),
               some = krige_many(few, progress, discretization);
    for (std::size_t i = 0; i < few.size(); ++i)
      ASSERT_NEAR(all.values(few.cell(i), 0), some.values(i, 0), allowed);
    if (discretization.empty()) {
      EXPECT_NEAR(all.values(grid.index(0, 0, 15), 0), three_fields(many_samples())(50, 0), allowed);
    }
  }
}

TEST(GlobalKriging, IsTheSameAtAnyThreadCountAndReportsItsResidual) {
  const Grid grid{{40, 32, 20}, {}, {22, 22, 15}};
  Progress progress;
  Estimates one, three;
  with_threads(1, [&] { one = krige_many(grid, progress); });
  with_threads(3, [&] { three = krige_many(grid, progress); });
  EXPECT_TRUE(std::ranges::equal(one.values.values(), three.values.values()));
  EXPECT_GT(one.residual, 0);
  EXPECT_LE(one.residual, 1e-5);
  EXPECT_THAT(progress.notes(), Contains(HasSubstr("largest misfit")));
}

TEST(GlobalKriging, CanBeCancelledWhileItIterates) {
  Progress progress({.on_advance = [](const std::string& stage, double done) {
    return stage != "Solving the global system" || done < 0.3;
  }});
  EXPECT_THROW(krige_many(Grid{}, progress), Cancelled);
}

}  // namespace
}  // namespace isolith
