#include "interpolation/kriging/krige.h"

#include <fmt/core.h>

#include "base/parallel.h"
#include "support/brute_force.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Samples graded(Samples samples) {
  for (const auto& p : samples.points)
    samples.values.push_back(std::sin(p.x / 30) + p.y / 50 + std::cos(p.z));
  return samples;
}

Estimates estimate(const Samples& samples, const Targets& targets, const KrigingOptions& options,
                   Progress&& progress = {}) {
  return krige(samples, FieldTable(samples.values), targets, options, progress);
}

KrigingOptions using_model(const char* text, Interpolator interpolator = Interpolator::local) {
  return {{.interpolator = interpolator, .variogram = Variogram::parse(text)}};
}

void expect_textbook(const Samples& samples, const Grid& grid, const KrigingOptions& options,
                     const std::vector<Point>& offsets = {{}}) {
  const auto& given = options.interpolation;
  std::vector<test::TextbookEstimate> expected;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    Samples near = samples;
    if (given.interpolator == Interpolator::local) {
      const auto rows = test::brute_force_neighbours(samples, grid.centre(i), given.search);
      near = samples.subset(std::vector<std::size_t>(rows.begin(), rows.end()));
    }
    auto support = offsets;
    for (auto& node : support) node = node + grid.centre(i);
    expected.push_back(test::textbook_kriging(near, support, *given.variogram, given.mean));
  }
  test::for_each_instruction_set([&] {
    const auto found = estimate(samples, grid, options);
    EXPECT_EQ(found.regularisation, 0);
    for (std::size_t i = 0; i < grid.size(); ++i) {
      ASSERT_NEAR(found.values(i, 0), expected[i].value, 1e-8) << "block " << i;
      ASSERT_NEAR(found.variance[i], expected[i].variance, 1e-8) << "block " << i;
    }
  });
}

class EveryStructure : public testing::TestWithParam<const char*> {};

TEST_P(EveryStructure, KrigingSolvesTheTextbookSystem) {
  const Samples samples = graded({.points = test::scatter(45, {100, 80, 20})});
  // Close blocks share their neighbours, and far ones have fewer than the most.
  const Grid grid{{9, 3, 2}, {20, 30, 5}, {11, 0.5, 0.1}, 10};
  for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
    auto options = using_model(GetParam(), interpolator);
    if (interpolator == Interpolator::local)
      options.interpolation.search = {.radius = SearchRadius::parse("45,45,30; 0,0,0"), .max_samples = 14};
    expect_textbook(samples, grid, options);
    if (!options.interpolation.variogram->has_sill()) continue;
    options.interpolation.mean = 0.7;
    expect_textbook(samples, grid, options);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Kriging, EveryStructure,
    testing::Values("sph(50)", "2 exp(70,30,10; 30,20,10)", "0.1 nug + 0.9 gau(60)", "cub(40)", "mat(60)",
                    "mat12(60)", "mat52(30)", "1 nug", "3 lin(90,40,10; 70,10,0)",
                    "0.2 nug + 0.3 sph(20,10,5; 45,0,0) + 0.5 gau(90,60,30; -20,30,5) + lin(200)"));

TEST(Kriging, BlocksAverageOverTheirRotatedVolume) {
  const Grid grid{{3, 2, 1}, {30, 30, 10}, {20, 8, 4}, 90};
  for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
    auto options = using_model("0.3 nug + 0.7 sph(60,30,20; 20,0,0)", interpolator);
    options.interpolation.search.radius = SearchRadius::parse("500; 0,0,0");
    options.discretization = {2, 1, 2};
    expect_textbook(graded({.points = test::scatter(30, {100, 80, 20})}), grid, options,
                    {{0, 5, -1}, {0, -5, -1}, {0, 5, 1}, {0, -5, 1}});
  }
}

TEST(Kriging, GlobalSystemOfSeveralTilesSolvesTheTextbookSystem) {
  expect_textbook(graded({.points = test::scatter(530, {100, 80, 20})}), Grid{{1, 1, 1}, {40, 40, 9}},
                  using_model("lin", Interpolator::global));
}

TEST(Kriging, ReproducesTheHandCheck) {
  const Samples samples{.points = {{5, 4}, {10, 6}, {3, 10}, {11, 8}},
                        .values = {-6.324555, -2.236068, 6.324555, 2.236068}};
  auto options = using_model("gau(17.320508075688775)");
  options.interpolation.mean = 0;
  EXPECT_NEAR(estimate(samples, Targets(std::vector<Point>{{7, 8}}), options).values(0, 0), 1.828867, 1e-6);
}

TEST(Kriging, WithANuggetTargetsOnDataTakeTheDataValues) {
  const Samples samples = graded(test::drill(6, 10, {100, 80, 20}));
  for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
    const auto found =
        estimate(samples, Targets(samples.points), using_model("0.4 nug + 0.6 sph(50)", interpolator));
    for (std::size_t i = 0; i < samples.size(); ++i) {
      EXPECT_NEAR(found.values(i, 0), samples.values[i], 1e-10);
      EXPECT_EQ(found.variance[i], 0);
    }
  }
}

TEST(Kriging, ASingularGaussianStaysNearTheDataAndStatesItsRegularisation) {
  const std::vector<std::function<double(int)>> profiles{[](int i) { return i < 25 ? -1 : 1; },
                                                         [](int i) { return std::sin(i / 8.0); },
                                                         [](int i) { return std::sin(i * i); }};
  for (const auto& profile : profiles) {
    Samples samples;
    for (int i = 0; i < 50; ++i) {
      samples.points.push_back({1.0 * i, 0, 0});
      samples.values.push_back(profile(i));
    }
    for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
      Progress progress;
      const auto found =
          krige(samples, FieldTable(samples.values), Grid{{60, 3, 1}, {-100.5, 0, 0}, {5, 20, 1}},
                using_model("gau(500)", interpolator), progress);
      for (const double value : found.values.values()) ASSERT_LE(std::abs(value), 1.5);
      EXPECT_THAT(
          progress.warnings(),
          ElementsAre(HasSubstr(fmt::format("regularised with a nugget of {:g} ", found.regularisation))));
    }
  }
}

TEST(Kriging, SmoothDataNeedAlmostNoRegularisation) {
  Samples samples;
  for (int i = 0; i < 50; ++i) {
    samples.points.push_back({1.0 * i, 0, 0});
    samples.values.push_back(std::sin(i / 30.0));
  }
  const auto found = estimate(samples, Grid{{49, 1, 1}, {0.5, 0, 0}}, using_model("gau(500)"));
  for (int i = 0; i < 49; ++i) EXPECT_NEAR(found.values(i, 0), std::sin((i + 0.5) / 30), 2e-3);
}

TEST(Kriging, TargetsOutOfReachAreNoDataWithOneWarning) {
  const Samples samples{.points = {{0, 0}, {1, 0}}, .values = {1, 2}};
  for (const auto interpolator : {Interpolator::local, Interpolator::idw, Interpolator::nearest}) {
    auto options = using_model("sph(10)", interpolator);
    options.interpolation.search.radius = SearchRadius::parse("3");
    Progress progress;
    const auto found = krige(samples, FieldTable(samples.values), Grid{{10, 1, 1}}, options, progress);
    for (int i = 0; i < 10; ++i) EXPECT_EQ(std::isnan(found.values(i, 0)), i > 4);
    EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("5 of 10 blocks or points")));
  }
}

TEST(Kriging, IsTheSameAtAnyThreadCountAndForFieldsAloneOrTogether) {
  const Samples samples = graded(test::drill(15, 20, {100, 80, 20}));
  FieldTable fields(samples.size(), 11);
  for (std::size_t i = 0; i < fields.values().size(); ++i)
    fields(i / 11, i % 11) = samples.values[i / 11] * (i % 11 == 9 ? 1.0 : 0.5 * i);
  const Grid grid{{20, 10, 6}, {}, {5, 8, 3}};
  for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
    const auto options = using_model("0.1 nug + exp(40)", interpolator);
    Estimates one, three;
    Progress progress;
    with_threads(1, [&] { one = krige(samples, fields, grid, options, progress); });
    with_threads(3, [&] { three = krige(samples, fields, grid, options, progress); });
    EXPECT_TRUE(std::ranges::equal(one.values.values(), three.values.values()));
    EXPECT_EQ(one.variance, three.variance);
    EXPECT_THAT(one.values.column(9), testing::Pointwise(testing::DoubleNear(1e-11),
                                                         estimate(samples, grid, options).values.column(0)));
  }
}

TEST(InverseDistance, WeighsByThePowerAndNearestTakesOne) {
  const Samples samples{.points = {{0, 0}, {4, 0}}, .values = {10, 20}};
  const Targets places(std::vector<Point>{{1, 0}, {4, 0}});
  EXPECT_THAT(estimate(samples, places, {{.interpolator = Interpolator::idw}}).values.column(0),
              ElementsAre(testing::DoubleEq(11), 20));
  EXPECT_DOUBLE_EQ(estimate(samples, places, {{.interpolator = Interpolator::idw, .power = 1}}).values(0, 0),
                   12.5);
  EXPECT_THAT(estimate(samples, places, {{.interpolator = Interpolator::nearest}}).values.column(0),
              ElementsAre(10, 20));
}

TEST(Kriging, RefusesWhatItCannotDo) {
  const Samples samples{.points = {{0, 0}, {4, 0}}, .values = {10, 20}};
  auto options = using_model("lin");
  options.interpolation.mean = 0;
  EXPECT_THAT(test::input_error([&] { estimate(samples, Grid{}, options); }),
              HasSubstr("needs a variogram with a sill"));
  options = using_model("sph(5)");
  options.discretization = {2, 2, 2};
  EXPECT_THAT(test::input_error([&] { estimate(samples, Targets(samples.points), options); }),
              HasSubstr("needs a grid"));
}

}  // namespace
}  // namespace isolith
