#include "base/parallel.h"
#include "base/random.h"
#include "ensemble.h"
#include "simulation/sgs/domain_sgs.h"

namespace isolith::test {
namespace {

using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

SgsOptions with_variogram(const char* text = "0.2 nug + 0.8 sph(9,5,3; 30,10,0)") {
  return {.variogram = Variogram::parse(text), .max_nodes = 12};
}

TEST(Sgs, RealizationIsTheSameAloneInABatchAndAtAnyThreadCount) {
  const auto data = skewed_samples(40, {45, 25, 5});
  for (const auto& targets : {Targets(Grid{{40, 40, 6}}), Targets(points_in_box(1500, {40, 25, 5}, 1))}) {
    const auto run = [&](int first, int count, int threads, std::uint64_t seed = 1) {
      Ensemble ensemble;
      with_threads(threads, [&] {
        ensemble = sgs_ensemble(data, targets, with_variogram(), {count, first, seed});
      });
      return ensemble.realizations;
    };
    const auto batch = run(0, 68, 2);
    EXPECT_TRUE(run(7, 1, 1)[0] == batch[7]);
    EXPECT_TRUE(run(5, 3, 3)[2] == batch[7]);
    EXPECT_TRUE(run(1, 7, 1)[6] == batch[7]);
    EXPECT_TRUE(run(63, 3, 4)[2] == batch[65]);
    EXPECT_FALSE(batch[6] == batch[7]);
    EXPECT_FALSE(run(7, 1, 2, 2)[0] == batch[7]);
  }
}

TEST(Sgs, EachBlockTakesTheSampleNearestItsCentre) {
  const Grid grid{{20, 12, 3}};
  const auto data = skewed_samples(400, {22, 11, 2});
  const auto ensemble = sgs_ensemble(data, grid, with_variogram(), {.realizations = 100});
  std::map<std::size_t, std::pair<double, double>> nearest;
  for (std::size_t i = 0; i < data.samples.size(); ++i) {
    const auto cell = grid.cell_of(data.samples.points[i]);
    if (!cell) continue;
    const std::pair sample(norm(data.samples.points[i] - grid.centre(*cell)), data.samples.values[i]);
    nearest[*cell] = std::min(nearest.emplace(*cell, sample).first->second, sample);
  }
  for (const auto& values : ensemble.realizations) {
    for (const auto& cell : nearest) ASSERT_EQ(values[cell.first], static_cast<float>(cell.second.second));
  }
}

TEST(Sgs, TargetsOnSamplesTakeTheirValuesDespiteANuggetAndRepeatedTargetsAgree) {
  auto data = skewed_samples(30, {9, 9, 0});
  data.samples.points[0] = {4, 5, 0};
  data.samples.points[1] = {4, 5 + 1e-9, 0};
  auto options = with_variogram();
  options.no_assign = true;
  const auto on_grid = sgs_ensemble(data, Grid{{10, 10, 1}}, options, {.realizations = 5});
  for (std::size_t t = 0; t < 100; ++t) EXPECT_EQ(on_grid.variance(t) == 0, t == 54);
  EXPECT_EQ(on_grid.mean(54), static_cast<float>(data.samples.values[0]));

  const Targets loose({{3, 3, 3}, data.samples.points[7], {3, 3, 3 + 1e-9}, {3, 3, 3.5}});
  for (const auto& values : sgs_ensemble(data, loose, with_variogram(), {.realizations = 5}).realizations) {
    EXPECT_EQ(values[1], static_cast<float>(data.samples.values[7]));
    EXPECT_EQ(values[0], values[2]);
    EXPECT_NE(values[0], values[3]);
  }
}

TEST(Sgs, IsTheSameAtTheOriginAndInUtmCoordinates) {
  const Point shift{500000, 7500000, 1200};
  auto data = skewed_samples(50, {25, 25, 4});
  for (const bool no_assign : {false, true}) {
    auto options = with_variogram();
    options.no_assign = no_assign;
    auto moved = data;
    for (auto& point : moved.samples.points) point = point + shift;
    EXPECT_THAT(sgs_ensemble(moved, Grid{{20, 20, 4}, shift}, options, {}).realizations[0],
                testing::Pointwise(testing::FloatNear(1e-4),
                                   sgs_ensemble(data, Grid{{20, 20, 4}}, options, {}).realizations[0]));
  }
}

TEST(Sgs, SimulatesBeyondTheRadiusUnlessTheSearchHasAMinimum) {
  const SgsData data{.samples = {.points = {{0, 0, 0}, {2, 0, 0}}, .values = {1, -1}}};
  auto options = with_variogram("1 sph(5)");
  options.no_transform = true;
  options.search.radius = SearchRadius::parse("4.5");
  const Grid line{{10, 1, 1}};
  EXPECT_TRUE(std::isfinite(sgs_ensemble(data, line, options, {}).mean()));
  options.search.min_samples = 2;
  const auto limited = sgs_ensemble(data, line, options, {});
  for (std::size_t t = 0; t < 10; ++t) EXPECT_EQ(std::isnan(limited.mean(t)), t > 4);
  EXPECT_THAT(limited.warnings, ElementsAre(HasSubstr("5 of 10 blocks or points have too few samples")));
}

TEST(Sgs, StaysNearCloseSamplesUnderAGaussianVariogramAndStatesTheRegularisation) {
  SgsData data;
  for (int i = 0; i < 50; ++i) {
    data.samples.points.push_back({1.0 * i, 0, 0});
    data.samples.values.push_back(std::sin(i / 8.0) + 0.1 * std::sin(i * i));
  }
  auto options = with_variogram("1 gau(500)");
  options.no_assign = options.no_transform = true;
  const auto ensemble = sgs_ensemble(data, Grid{{60, 11, 1}, {-4.5, -5, 0}}, options, {.realizations = 4});
  for (const auto& values : ensemble.realizations) {
    EXPECT_THAT(values, Each(testing::AllOf(testing::Gt(-2), testing::Lt(2))));
  }
  EXPECT_THAT(ensemble.warnings, Contains(HasSubstr("regularised with a nugget")));
}

TEST(Sgs, SaysWhenTheSillDoesNotSuitNormalScores) {
  const auto data = skewed_samples(30, {9, 9, 0});
  const auto run = [&](const SgsOptions& options) {
    return sgs_ensemble(data, Grid{{5, 5, 1}}, options, {});
  };
  EXPECT_THAT(input_error([&] { run(with_variogram("20 nug + 60 sph(5)")); }),
              HasSubstr("--variogram: its sill is 80, but normal scores have a variance of 1"));
  EXPECT_THAT(input_error([&] { run(with_variogram("1 lin(5)")); }), HasSubstr("no sill"));
  EXPECT_THAT(run(with_variogram("0.8 sph(5)")).warnings, ElementsAre(HasSubstr("sill is 0.8")));
  EXPECT_THAT(run(with_variogram("1.02 sph(5)")).warnings, testing::IsEmpty());
  EXPECT_THAT(input_error([] { (void)sgs_ensemble({}, Grid{}, {}, {}); }), HasSubstr("nothing to fit"));
}

TEST(Sgs, AVariogramFittedDespiteATrendHasASillOf1AndTheRoughnessOfTheScores) {
  SgsData data;
  const Random random(1, 0, Purpose::demo);
  for (int i = 0; i < 400; ++i) {
    data.samples.points.push_back({1.0 * i, 0, 0});
    data.samples.values.push_back(i + 40 * random.normal(i));
  }
  const auto scores = NormalScores({data.samples.values}).scores_of({data.samples.values});
  double next_door = 0;
  for (std::size_t i = 1; i < 400; ++i) next_door += std::pow(scores[i] - scores[i - 1], 2) / (2 * 399);
  Progress progress;
  const Sgs sgs(data, Grid{}, {}, {}, progress);
  EXPECT_NEAR(sgs.variogram().sill(), 1, 0.002);
  EXPECT_NEAR(sgs.variogram().gamma({1, 0, 0}) / next_door, 1, 0.2);
}

TEST(Sgs, OrdersTiedValuesByTheirNeighbours) {
  // Zeros run from 0 to 19, and rise to high values on one side only.
  SgsData data;
  for (int i = 0; i < 40; ++i) {
    data.samples.points.push_back({1.0 * i, 0, 0});
    data.samples.values.push_back(std::max(0, i - 19));
  }
  const auto beside_the_rise = [&](Ties ties) {
    auto options = with_variogram("1 exp(10)");
    options.ties = ties;
    return sgs_ensemble(data, Grid{{1, 1, 1}, {19.5, 0, 0}, {0.1, 1, 1}}, options, {.realizations = 512})
        .mean();
  };
  EXPECT_GT(beside_the_rise(Ties::local), 2 * beside_the_rise(Ties::same));
}

TEST(DomainSgs, EachDomainHasItsOwnSamplesHistogramAndVariogram) {
  const Grid grid{{60, 30, 1}};
  auto data = skewed_samples(60, {59, 29, 0});
  data.samples.category_names = {"low", "high", "unsampled"};
  for (std::size_t i = 0; i < 60; ++i) {
    data.samples.categories.push_back(data.samples.points[i].x < 29.5 ? 0 : 1);
    data.samples.values[i] += 100 * data.samples.categories[i];
  }
  SgsDomains domains{.each = {{.variogram = Variogram::parse("1 nug")}}};
  for (std::size_t t = 0; t < grid.size(); ++t)
    domains.of_target.push_back(t == 0 ? -1 : t == 1 ? 2 : t % 60 / 30);
  Progress progress;
  DomainSgs sgs(data, domains, grid, with_variogram("1 sph(20)"), {}, progress);
  const auto values = sgs.next(progress);
  std::array<double, 2> roughness{};
  for (std::size_t t = 2; t < grid.size(); ++t) {
    ASSERT_EQ(values[t] > 100, domains.of_target[t] == 1);
    if (t > 62) roughness[domains.of_target[t]] += std::abs(values[t] - values[t - 60]);
  }
  EXPECT_GT(roughness[0], 2 * roughness[1]);
  EXPECT_TRUE(std::isnan(values[0]) && std::isnan(values[1]));
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("\"unsampled\" has no samples"),
                                               HasSubstr("1 of 1800 blocks or points")));

  domains.each[0].variogram = Variogram::parse("9 sph(3)");
  EXPECT_THAT(input_error([&] { DomainSgs(data, domains, grid, with_variogram(), {}, progress); }),
              HasSubstr("in domain \"low\", its sill is 9"));
}

}  // namespace
}  // namespace isolith::test
