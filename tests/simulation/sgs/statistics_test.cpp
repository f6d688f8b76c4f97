#include "ensemble.h"
#include "interpolation/kriging/krige.h"

namespace isolith::test {
namespace {

TEST(Sgs, ReproducesTheMeanTheVarianceAndEachAxisOfARotatedVariogram) {
  // The axes lie along (1, 2, 2), (-2, -1, 2) and (2, -2, 1), three blocks long, so that lags fall on blocks.
  const auto model = Variogram::parse("0.1 nug + 0.9 sph(15,9,6; 26.565051,41.810315,63.434949)");
  const std::array<std::array<int, 3>, 3> steps{{{1, 2, 2}, {-2, -1, 2}, {2, -2, 1}}};
  const Grid grid{{32, 32, 32}};
  const auto ensemble = sgs_ensemble({}, grid, {.variogram = model}, {.realizations = 100});
  EXPECT_NEAR(ensemble.mean(), 0, 0.05);
  EXPECT_NEAR(ensemble.mean_square(), 1, 0.05);
  const auto& shape = model.structures[0].anisotropy;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto& s = steps[axis];
    const Point step{1.0 * s[0], 1.0 * s[1], 1.0 * s[2]};
    ASSERT_NEAR(dot(step, shape.axes()[axis]), 3, 1e-6);
    for (int n = 1; 3 * n <= shape.ranges[axis]; ++n) {
      EXPECT_NEAR(ensemble.gamma(grid, {n * s[0], n * s[1], n * s[2]}), model.gamma(step * n), 0.05)
          << "axis " << axis << ", lag " << n;
    }
  }
}

TEST(Sgs, ReproducesSmoothAndNestedVariogramsOnATurnedGridOfUnequalBlocks) {
  const Grid grid{{90, 60, 1}, {}, {2, 3, 1}, 25};
  for (const char* text : {"1 gau(30)", "1 cub(40,20; 70)", "0.2 nug + 0.4 exp(12) + 0.4 mat(36,18; 115)"}) {
    const auto model = Variogram::parse(text);
    const auto ensemble = sgs_ensemble({}, grid, {.variogram = model}, {.realizations = 128});
    EXPECT_NEAR(ensemble.mean_square(), 1, 0.05) << text;
    for (const int lag : {1, 4, 9}) {
      EXPECT_NEAR(ensemble.gamma(grid, {lag, 0, 0}), model.gamma(grid.offset({1.0 * lag, 0, 0})), 0.05)
          << text;
      EXPECT_NEAR(ensemble.gamma(grid, {0, lag, 0}), model.gamma(grid.offset({0, 1.0 * lag, 0})), 0.05)
          << text;
    }
  }
}

/// Holds the ensemble to kriging from all samples, within four and a half standard errors at every target.
void expect_kriging(const Targets& targets, const SgsOptions& options, std::optional<double> mean) {
  SgsData data{
      .samples = {.points = points_in_box(6, {6, 5, 0}, 3), .values = {1.5, -0.7, 0.2, 2.1, -1.2, 0.9}}};
  constexpr int count = 4096;
  const auto ensemble = sgs_ensemble(data, targets, options, {.realizations = count});
  Progress progress;
  const auto kriged = krige(data.samples, FieldTable(data.samples.values), targets,
                            {{Interpolator::global, options.variogram, {}, mean}}, progress);
  for (std::size_t t = 0; t < targets.size(); ++t) {
    const double variance = kriged.variance[t];
    EXPECT_NEAR(ensemble.mean(t), kriged.values(t, 0), 4.5 * std::sqrt(variance / count)) << t;
    EXPECT_NEAR(ensemble.variance(t), variance, 4.5 * variance * std::sqrt(2.0 / count)) << t;
  }
}

TEST(Sgs, EnsembleHasTheMeanAndVarianceOfKriging) {
  SgsOptions options{.variogram = Variogram::parse("0.1 nug + 0.9 sph(7,4; 30)"),
                     .no_assign = true,
                     .no_transform = true,
                     .realizations_per_path = 256};
  expect_kriging(Grid{{6, 5, 1}}, options, 0);
  expect_kriging(Targets(points_in_box(30, {8, 7, 1}, 9)), options, 0);
  options.kriging = SgsKriging::ordinary;
  expect_kriging(Grid{{6, 5, 1}}, options, std::nullopt);
}

TEST(Sgs, RealizationsOnOnePathSpreadAsWidelyAsThoseOnPathsOfTheirOwn) {
  const Grid grid{{24, 24, 1}};
  const auto data = skewed_samples(12, {23, 23, 0});
  // The mean variance of a block, and the variance of the grid's mean.
  const auto spreads = [&](int per_path, std::uint64_t seed) {
    const auto ensemble = sgs_ensemble(data, grid,
                                       {.variogram = Variogram::parse("0.1 nug + 0.9 sph(10)"),
                                        .max_nodes = 12,
                                        .realizations_per_path = per_path},
                                       {.realizations = 600, .seed = seed});
    double local = 0;
    for (std::size_t t = 0; t < grid.size(); ++t) local += ensemble.variance(t) / grid.size();
    Ensemble means;
    for (const auto& values : ensemble.realizations) {
      means.realizations.push_back({static_cast<float>(Ensemble{{values}}.mean())});
    }
    return std::pair(local, means.variance(0));
  };
  const auto shared = spreads(600, 1), own = spreads(1, 2);
  EXPECT_NEAR(shared.first / own.first, 1, 0.03);
  // The ratio of two variances of 600 has a standard error of 0.08.
  EXPECT_NEAR(shared.second / own.second, 1, 0.25);
}

TEST(Sgs, ReproducesTheWeightedSamplesOrAGivenHistogram) {
  const Grid grid{{50, 50, 1}, {1000, 0, 0}};
  const SgsOptions options{
      .variogram = Variogram::parse("1 sph(4)"), .search = {.max_samples = 1}, .max_nodes = 8};
  auto data = skewed_samples(200, {50, 50, 0});
  double sum = 0, total = 0;
  for (const double value : data.samples.values) {
    total += data.weights.emplace_back(1 / value);
    sum += 1;
  }
  EXPECT_NEAR(sgs_ensemble(data, grid, options, {.realizations = 32}).mean(), sum / total, 0.02);

  SgsData uniform;
  for (int i = 0; i < 100; ++i) uniform.histogram.values.push_back(i + 0.5);
  const auto ensemble = sgs_ensemble(uniform, grid, options, {.realizations = 32});
  EXPECT_NEAR(ensemble.mean(), 50, 1);
  EXPECT_NEAR(ensemble.mean_square(), 1e4 / 3, 100);
}

TEST(Sgs, FollowsALocalMeanAwayFromTheSamples) {
  const Grid grid{{40, 1, 1}};
  SgsData data{.samples = {.points = {{10, 0, 0}}, .values = {3}}};
  for (int i = 0; i < 40; ++i) data.target_means.push_back(i == 39 ? NAN : 0.1 * i);
  const auto model = Variogram::parse("0.25 sph(6)");
  const auto ensemble =
      sgs_ensemble(data, grid, {.variogram = model, .no_transform = true}, {.realizations = 1024});
  for (int i = 0; i < 39; ++i) {
    EXPECT_NEAR(ensemble.mean(i), 0.1 * i + 2 * model.covariance({i - 10.0, 0, 0}) / 0.25, 0.07) << i;
  }
  EXPECT_TRUE(std::isnan(ensemble.mean(39)));
  EXPECT_THAT(ensemble.warnings,
              testing::ElementsAre(testing::HasSubstr("1 of 40 blocks or points have no local mean")));
}

}  // namespace
}  // namespace isolith::test
