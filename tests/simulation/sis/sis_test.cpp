#include "simulation/sis/sis.h"

#include <numeric>

#include "base/error.h"
#include "base/parallel.h"
#include "base/random.h"
#include "support/brute_force.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;
using Rocks = std::vector<std::vector<CategoryIndex>>;

Rocks sis_rocks(const SisData& data, const Targets& targets, const SisOptions& options,
                const RealizationOptions& run) {
  Rocks made;
  Progress progress;
  simulate_sis(
      data, targets, options, run, [&](int, auto rocks) { made.emplace_back(rocks.begin(), rocks.end()); },
      progress);
  return made;
}

std::vector<std::vector<float>> sis_values(const SisData& data, const Targets& targets,
                                           const SisOptions& options, const ThresholdOptions& classes,
                                           const RealizationOptions& run) {
  std::vector<std::vector<float>> made;
  Progress progress;
  ContinuousSis(data, targets, options, classes, progress)
      .run(
          run, [&](int, auto values) { made.emplace_back(values.begin(), values.end()); }, progress);
  return made;
}

/// Of three categories, over the targets from `begin` to `end`.
std::vector<double> shares_in(const Rocks& made, std::size_t begin, std::size_t end) {
  std::vector<double> shares(3);
  for (const auto& rocks : made) {
    for (std::size_t i = begin; i < end; ++i) shares[rocks[i]] += 1.0 / (end - begin) / made.size();
  }
  return shares;
}

SisData three_beds(std::size_t holes, std::size_t each, const Point& size) {
  return {.samples = logged(drill(holes, each, size),
                            [](const Point& p) { return static_cast<int>(p.z / 3 + p.x / 15) % 3; })};
}

const SisData unsampled{.samples = {.category_names = {"A", "B", "C"}}};

TEST(Random, FillsManyNodesWithTheBitsOfEach) {
  const Random random(0x123456789abcdef, 7, Purpose::sis_class);
  for_each_instruction_set([&] {
    std::vector<std::uint32_t> words(103);
    random.fill(0xfffffffa, words);
    for (std::size_t i = 0; i < words.size(); ++i)
      ASSERT_EQ(words[i], random.bits(0xfffffffaULL + i / 4)[i % 4]) << i;
  });
}

TEST(Sis, HonoursTheSamplesOnMaskedGridsAndAtPoints) {
  const Grid grid{{15, 15, 12}, {1, 1, 0.5}, {2, 2, 1}};
  SisData data = three_beds(8, 10, {30, 30, 12});
  std::vector<bool> mask(grid.size(), true);
  for (std::size_t cell = 0; cell < mask.size(); cell += 5) mask[cell] = false;
  const Targets blocks(grid, mask);
  const SisOptions options{.variogram = Variogram::parse("0.3 nug + 0.7 sph(20,20,4)")};
  std::size_t checked = 0;
  for (const auto& rocks : sis_rocks(data, blocks, options, {3})) {
    for (std::size_t i = 0; i < data.samples.size(); ++i) {
      const auto block = blocks.target_holding(data.samples.points[i]);
      const auto shares_it = [&](const Point& p) { return blocks.target_holding(p) == block; };
      if (!block || std::ranges::count_if(data.samples.points, shares_it) > 1) continue;
      ASSERT_EQ(rocks[*block], data.samples.categories[i]);
      ++checked;
    }
  }
  EXPECT_GT(checked, 100);
  auto places = data.samples.points;
  for (const Point& more : scatter(100, {30, 30, 12})) places.push_back(more);
  for (auto rocks : sis_rocks(data, Targets(places), options, {3})) {
    rocks.resize(data.samples.size());
    EXPECT_THAT(rocks, testing::ElementsAreArray(data.samples.categories));
  }
}

TEST(Sis, RealizationIsTheSameAloneInABatchAndAtAnyThreadCount) {
  const Grid grid{{14, 12, 6}, {1, 1, 1}, {2, 2, 2}};
  SisData data = three_beds(6, 6, {28, 24, 12});
  for (const Point& place : data.samples.points) data.samples.values.push_back(place.x + place.z);
  const SisOptions rocks{.variogram = Variogram::parse("1 exp(15)"),
                         .variogram_for = {"B=1 sph(9)"},
                         .servo = 0.5,
                         .sequence = {.max_nodes = 12, .realizations_per_path = 20}};
  const SisOptions values{.variogram = rocks.variogram, .sequence = rocks.sequence};
  for_each_instruction_set([&] {
    const auto batch = sis_rocks(data, grid, rocks, {24});
    const auto graded = sis_values(data, grid, values, {{15, 25}}, {9});
    EXPECT_NE(batch[7], batch[8]);
    with_threads(1, [&] {
      for (const int number : {7, 17, 22})
        EXPECT_EQ(sis_rocks(data, grid, rocks, {1, number})[0], batch[number]);
      EXPECT_EQ(sis_values(data, grid, values, {{15, 25}}, {1, 7})[0], graded[7]);
    });
  });
  const auto first = sis_rocks(data, grid, rocks, {});
  data.stream = 1;
  EXPECT_NE(sis_rocks(data, grid, rocks, {}), first);
}

/// Textbook kriging of one indicator, cut to the interval from 0 to 1.
double kriged_indicator(Samples samples, const std::function<bool(std::size_t)>& holds, const Point& place,
                        const char* model, std::optional<double> mean) {
  std::vector<double> indicator(samples.size());
  for (std::size_t i = 0; i < indicator.size(); ++i) indicator[i] = holds(i) ? 1 : 0;
  samples.values = indicator;
  return std::clamp(textbook_kriging(samples, {&place, 1}, Variogram::parse(model), mean).value, 0.0, 1.0);
}

TEST(Sis, FrequenciesAtAPointAreThoseOfFullIndicatorKriging) {
  const SisData data{.samples = logged({.points = scatter(12, {20, 20, 5})},
                                       [](const Point& p) { return static_cast<int>(p.x / 4) % 3; })};
  const std::array models{"0.1 nug + 0.9 sph(18)", "1 exp(25,10,5; 30,0,0)", "2 sph(9)"};
  const std::vector proportions{0.5, 0.3, 0.2};
  for (const auto kriging : {SequentialKriging::simple, SequentialKriging::ordinary}) {
    for (const Point& place : scatter(3, {20, 20, 5}, 2)) {
      std::vector<double> expected(3);
      SisOptions options{.proportions = proportions,
                         .sequence = {.kriging = kriging, .realizations_per_path = 256}};
      for (int k = 0; k < 3; ++k) {
        options.variogram_for.push_back(data.samples.category_names[k] + "=" + models[k]);
        expected[k] = kriged_indicator(
            data.samples, [&](std::size_t i) { return data.samples.categories[i] == k; }, place, models[k],
            kriging == SequentialKriging::simple ? std::optional(proportions[k]) : std::nullopt);
      }
      const double sum = std::accumulate(expected.begin(), expected.end(), 0.0);
      for (double& share : expected) share /= sum;
      for_each_instruction_set([&] {
        EXPECT_THAT(shares_in(sis_rocks(data, Targets({place}), options, {8000}), 0, 1),
                    Pointwise(DoubleNear(0.02), expected));
      });
    }
  }
}

TEST(Sis, ThresholdsOutOfOrderGetTheMeanOfAnUpwardAndADownwardPass) {
  // The lower threshold's long range gives it the higher estimate.
  const SisData data{.samples = {.points = {{0, 0, 0}}, .values = {0.5}}};
  const SisOptions options{.variogram_for = {"1=1 sph(100)", "2=1 sph(5)"},
                           .proportions = {0.3, 0.5},
                           .sequence = {.realizations_per_path = 256}};
  const Point place{10, 0, 0};
  const double low = kriged_indicator(
      data.samples, [](std::size_t) { return true; }, place, "1 sph(100)", 0.3);
  ASSERT_GT(low, 0.85);
  double below = 0, between = 0;
  for (const auto& values : sis_values(data, Targets({place}), options,
                                       {.thresholds = {1, 2}, .tails = {.max_value = 3}}, {8000})) {
    below += values[0] <= 1 ? 1.0 / 8000 : 0;
    between += values[0] > 1 && values[0] < 2 ? 1 : 0;
  }
  EXPECT_NEAR(below, (low + 0.5) / 2, 0.02);
  EXPECT_EQ(between, 0);
}

TEST(Sis, BalancedCorrectionsKeepTheProportionsThatPlainOnesMiss) {
  const Grid grid{{20, 20, 20}};
  SisOptions options{.variogram = Variogram::parse("1 sph(6)"),
                     .proportions = {0.75, 0.2, 0.05},
                     .sequence = {.max_nodes = 24}};
  EXPECT_THAT(shares_in(sis_rocks(unsampled, grid, options, {64}), 0, grid.size()),
              Pointwise(DoubleNear(0.012), options.proportions));
  options.order_correction = OrderCorrection::plain;
  EXPECT_LT(shares_in(sis_rocks(unsampled, grid, options, {64}), 0, grid.size())[0], 0.73);
}

TEST(Sis, ServoHoldsEachRealizationNearTheProportions) {
  const Grid grid{{60, 60, 1}};
  const SisOptions options{.variogram = Variogram::parse("1 sph(15)"),
                           .proportions = {0.5, 0.3, 0.2},
                           .servo = 0.95,
                           .sequence = {.max_nodes = 16}};
  for (const auto& rocks : sis_rocks(unsampled, grid, options, {16}))
    EXPECT_THAT(shares_in({rocks}, 0, grid.size()), Pointwise(DoubleNear(0.02), options.proportions));
}

TEST(Sis, FollowsLocalProportionsAndUpdatesThemBySoftProbabilities) {
  const Grid grid{{30, 30, 2}, {}, {1, 1, 10}};
  const SisOptions options{.variogram = Variogram::parse("1 exp(4)"),
                           .proportions = {0.5, 0.25, 0.25},
                           .sequence = {.max_nodes = 12}};
  SisData data = unsampled;
  data.local_proportions = data.soft = FieldTable(grid.size(), 3);
  const std::vector lower{0.1, 0.6, 0.3}, soft{0.5, 0.1, 0.4};
  for (std::size_t i = 0; i < 900; ++i) std::ranges::copy(lower, data.local_proportions.row(i).begin());
  auto made = sis_rocks(data, grid, options, {64});
  EXPECT_THAT(shares_in(made, 0, 900), Pointwise(DoubleNear(0.02), lower));
  EXPECT_THAT(shares_in(made, 900, 1800), Pointwise(DoubleNear(0.02), options.proportions));
  for (std::size_t i = 0; i < grid.size(); ++i) std::ranges::copy(soft, data.soft.row(i).begin());
  made = sis_rocks(data, grid, options, {64});
  EXPECT_THAT(shares_in(made, 0, 900), Pointwise(DoubleNear(0.02), {0.1 / 0.82, 0.24 / 0.82, 0.48 / 0.82}));
  EXPECT_THAT(shares_in(made, 900, 1800), Pointwise(DoubleNear(0.02), soft));
}

TEST(Sis, SoftSampleIsKrigedAndItsOwnPlaceIsStillDrawn) {
  const SisOptions options{.variogram = Variogram::parse("1 exp(30)"),
                           .proportions = {0.5, 0.3, 0.2},
                           .sequence = {.realizations_per_path = 256}};
  SisData data = unsampled;
  data.soft_samples = {{{0, 0, 0}}, FieldTable(1, 3)};
  data.soft_samples.probabilities(0, 2) = 0.84;
  for (const double distance : {0.0, 10.0}) {
    const double weight = std::exp(-distance / 10);
    EXPECT_THAT(shares_in(sis_rocks(data, Grid{{1, 1, 1}, {distance, 0, 0}}, options, {8000}), 0, 1),
                Pointwise(DoubleNear(0.02), {std::lerp(0.5, 0.1, weight), std::lerp(0.3, 0.06, weight),
                                             std::lerp(0.2, 0.84, weight)}));
  }
}

TEST(Sis, ValuesKeepTheSamplesHistogramWithItsTies) {
  SisData data{.samples = {.points = scatter(200, {1000, 1000, 0})}};
  for (std::size_t i = 0; i < 200; ++i) data.samples.values.push_back(i < 60 ? 0.5 : std::exp(i / 50.0));
  const SisOptions options{.variogram = Variogram::parse("1 sph(4)"), .sequence = {.max_nodes = 12}};
  std::vector<float> all;
  for (const auto& values : sis_values(data, Grid{{40, 40, 1}}, options, {}, {32}))
    all.insert(all.end(), values.begin(), values.end());
  for (const std::size_t rank : {60, 70, 95, 150, 190, 200}) {
    const auto below = std::ranges::count_if(
        all, [&](float value) { return value <= data.samples.values[rank - 1] * 1.00001; });
    EXPECT_NEAR(1.0 * below / all.size(), rank / 200.0, 0.02) << rank;
  }
  EXPECT_EQ(std::ranges::min(all), 0.5);
}

TEST(Sis, LinearClassesAndTailsHaveTheirClosedForms) {
  const SisOptions options{
      .variogram = Variogram::parse("1 nug"), .proportions = {0.4, 0.8}, .sequence = {.max_nodes = 1}};
  const ThresholdOptions classes{
      {2, 4},
      WithinClass::linear,
      {.min_value = 0, .lower_omega = 2, .upper_tail = UpperTail::hyperbolic, .upper_omega = 3}};
  const auto values = sis_values({}, Grid{{100, 100, 1}}, options, classes, {})[0];
  for (const auto& [value, share] : {std::pair(1.0, 0.1), {2.5, 0.5}, {3.5, 0.7}, {8.0, 1 - 0.2 / 8}}) {
    const double limit = value;
    EXPECT_NEAR(std::ranges::count_if(values, [&](float each) { return each <= limit; }) / 1e4, share, 0.012)
        << value;
  }
}

TEST(Sis, FitsLayeredVariogramsThatGiveTheSameRealizationsWhenStated) {
  SisData data{.samples = logged(drill(30, 30, {200, 200, 30}), [](const Point& p) {
                 return static_cast<int>(p.z / 4 + std::sin(p.x / 40 + p.y / 60) + 1) % 2;
               })};
  data.samples.category_names.emplace_back("Rare");
  data.samples.categories[5] = 2;
  const Grid grid{{8, 8, 10}, {12, 12, 1.5}, {25, 25, 3}};
  Progress progress;
  const IndicatorModel model = Sis(data, grid, {}, progress).model();
  for (const auto& each : model.variograms)
    EXPECT_GT(each.gamma({0, 0, 2}), 2 * each.gamma({2, 0, 0})) << each.text();
  EXPECT_THAT(progress.notes(),
              testing::Contains(HasSubstr("Too few samples show the indicator variogram of Rare")));
  EXPECT_EQ(sis_rocks(data, grid, model.stated_in({}), {}), sis_rocks(data, grid, {}, {}));
}

TEST(Sis, NamesWhatIsWrongWithItsInput) {
  const auto model = Variogram::parse("1 sph(5)");
  const auto expect_refusal = [](const SisData& data, const SisOptions& options, const char* cause) {
    EXPECT_THAT(
        [&] {
          sis_rocks(data, Grid{{2, 1, 1}}, options, {});
        },
        ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  const std::vector shares{0.5, 0.3, 0.2};
  expect_refusal(unsampled, {.variogram = model}, "--proportions: without samples");
  expect_refusal(unsampled, {.variogram = model, .proportions = {0.5, 0.5}},
                 "there are 3 categories: A, B, C");
  expect_refusal(unsampled, {.variogram = model, .proportions = {0.5, 0.5, 0.5}}, "must sum to 1");
  expect_refusal(unsampled, {.proportions = shares}, "nothing to fit");
  expect_refusal(unsampled, {.variogram = Variogram::parse("1 lin(5)"), .proportions = shares}, "no sill");
  expect_refusal(unsampled, {.variogram_for = {"D=1 sph(5)"}, .proportions = shares},
                 "the categories are A, B, C");
  SisData data = unsampled;
  data.soft = FieldTable(2, 3, 0.5);
  expect_refusal(data, {.variogram = model, .proportions = shares}, "--soft: block or point 1 has");
  EXPECT_THAT(
      [&] {
        sis_values({}, Grid{}, {.variogram = model, .proportions = {0.2, 0.4}}, {{2, 1}}, {});
      },
      ThrowsMessage<InputError>(HasSubstr("each must be above the one before")));
}

}  // namespace
}  // namespace isolith::test
