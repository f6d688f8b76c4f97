#include "workflows/boundsim/boundsim.h"

#include <numeric>

#include "base/parallel.h"
#include "support/files.h"
#include "workflows/boundsim/spatial_bootstrap.h"
#include "workflows/boundsim/sphere.h"

namespace isolith {
namespace {

using testing::HasSubstr;

/// Every third block of the paper's grid.
constexpr Grid coarse_sphere_grid{{17, 17, 17}, {1.5, 1.5, 1.5}, {3, 3, 3}};

BoundsimOptions paper_options() {
  return {
      .inside = "ore", .bootstraps = 50, .variogram = Variogram::parse("1 gau(20)"), .assignment = {true}};
}

double average(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

TEST(SpatialBootstrap, GivesTheVarianceOfTheMeanOfCorrelatedGaussianValues) {
  constexpr int n = 200;
  std::vector<Point> points(n);
  std::vector<double> values(n);
  for (int i = 0; i < n; ++i) {
    points[i] = {1.0 * (i % 20), 1.0 * (i - i % 20) / 20, 0};
    values[i] = 5 + 2 * normal_quantile((i + 0.5) / n);
  }
  for (const char* text : {"7 nug", "3 exp(6)", "1 nug + 1 gau(30)"}) {
    const Variogram model = Variogram::parse(text);
    double expected = 0;
    for (const auto& a : points) {
      for (const auto& b : points) expected += 4 * model.covariance(a - b) / model.sill() / n / n;
    }
    Progress progress;
    std::vector<double> means = bootstrap_means(points, {values}, model, 600, 1, progress);
    EXPECT_NEAR(average(means), 5, 4 * std::sqrt(expected / 600)) << text;
    for (double& mean : means) mean = (mean - 5) * (mean - 5);
    EXPECT_NEAR(average(means) / expected, 1, 0.2) << text;
  }
}

TEST(VolumeFunction, IsSimpleKrigingAboutAnyMean) {
  const Samples one{.points = {{0, 0, 0}}, .values = {-4}};
  Progress progress;
  for (const auto interpolator : {Interpolator::local, Interpolator::global}) {
    const auto function = krige_volume_function(one, 1, Targets(std::vector<Point>{{10, 0, 0}}),
                                                {interpolator, Variogram::parse("2 exp(30)")}, progress);
    for (const double mean : {-2.0, 1.0, 6.0})
      EXPECT_NEAR(function.at(0, mean), mean + std::exp(-1) * (-4 - mean), 1e-6);
  }
}

TEST(VolumeFunction, DoesNotFallWithTheMeanWhereWeightsSumAboveOne) {
  // Midway between two samples each weight is C(5) / (1 + C(10)) = 0.563.
  const Samples pair{.points = {{-5, 0, 0}, {5, 0, 0}}, .values = {-1, 1.5}};
  Progress progress;
  const auto function = krige_volume_function(pair, 1, Targets(std::vector<Point>{{0, 0, 0}}),
                                              {Interpolator::local, Variogram::parse("1 gau(20)")}, progress);
  const double weight = std::exp(-3.0 / 16) / (1 + std::exp(-3.0 / 4));
  ASSERT_GT(2 * weight, 1);
  EXPECT_NEAR(function.at(0, 1), 1 + weight * (-2 + 0.5), 1e-6);
  EXPECT_EQ(function.at(0, 9), function.at(0, 1));
}

TEST(Boundsim, SphereHasNestedBodiesAndItsBaseVolumeWithinFivePerCentOverLayouts) {
  for (const bool corrected : {false, true}) {
    std::vector<double> volumes;
    for (std::uint64_t layout = 1; layout <= 6; ++layout) {
      BoundsimOptions options = paper_options();
      options.correct_mean = corrected;
      options.seed = layout;
      Progress progress;
      const BoundsimModel model = boundsim(drill_sphere(layout), coarse_sphere_grid, options, progress);
      const FieldTable& functions = model.bodies.functions;
      for (std::size_t i = 0; i < functions.rows(); ++i)
        ASSERT_TRUE(functions(i, 0) >= functions(i, 1) && functions(i, 1) >= functions(i, 2));
      EXPECT_GT(model.function.regularisation, 0);
      EXPECT_THAT(progress.warnings(), testing::Contains(HasSubstr("regularised with a nugget of")));
      volumes.push_back(27.0 * model.bodies.counts[1]);
    }
    EXPECT_NEAR(average(volumes), 33510, 0.05 * 33510) << corrected;
  }
}

TEST(Boundsim, CorrectedMapsHaveTheirMeansAndStayAsTheyWereAtSamples) {
  const Samples samples = drill_sphere(7);
  std::vector<Point> places{samples.points[20]};
  for (std::size_t i = 0; i < coarse_sphere_grid.size(); i += 3)
    places.push_back(coarse_sphere_grid.centre(i));
  const Targets targets(places);
  Progress progress;
  const BoundsimModel plain = boundsim(samples, targets, paper_options(), progress);
  const NestedBodies bodies = nested_bodies(corrected_to_mean(plain.function, samples, targets), plain.means);
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_NEAR(average(bodies.functions.column(k)), plain.means[k], 1e-9);
    EXPECT_EQ(bodies.functions(0, k), plain.bodies.functions(0, k));
  }
  EXPECT_GT(bodies.counts[2] - bodies.counts[0], plain.bodies.counts[2] - plain.bodies.counts[0]);
}

TEST(Boundsim, IsTheSameAtAnyThreadCountAndInUtm) {
  Samples samples = drill_sphere(2);
  Grid grid{{8, 8, 8}, {4, 4, 4}, {6, 6, 6}};
  Progress progress;
  BoundsimModel here, there;
  with_threads(1, [&] { here = boundsim(samples, grid, paper_options(), progress); });
  const Point shift{500000, 7500000, 900};
  for (auto& point : samples.points) point = point + shift;
  grid.origin = grid.origin + shift;
  with_threads(3, [&] { there = boundsim(samples, grid, paper_options(), progress); });
  EXPECT_EQ(here.bootstrap, there.bootstrap);
  EXPECT_EQ(here.bodies.smallest, there.bodies.smallest);
}

TEST(Boundsim, InsideIsOneNameOrSeveralAndNeverAll) {
  const Samples samples{
      .points = std::vector<Point>(3), .categories = {0, 1, 2}, .category_names = {"a", "b", "c, d"}};
  EXPECT_EQ(inside_and_outside(samples, "a, b").categories, (std::vector{0, 0, 1}));
  EXPECT_EQ(inside_and_outside(samples, "c, d").categories, (std::vector{1, 1, 0}));
  EXPECT_THAT(test::input_error([&] { (void)inside_and_outside(samples, "e"); }),
              HasSubstr("--inside: there is no category \"e\""));
  EXPECT_THAT(
      test::input_error([&] { (void)inside_and_outside(samples.subset(std::vector<std::size_t>{0}), "a"); }),
      HasSubstr("every sample is inside"));
}

}  // namespace
}  // namespace isolith
