#include <numeric>
#include <random>

#include "base/parallel.h"
#include "simulation/fields/gaussian_field.h"
#include "simulation/plurigaussian/facies_truth.h"
#include "simulation/plurigaussian/hidden_values.h"
#include "simulation/plurigaussian/pair_curve.h"
#include "statistics/normal_scores.h"
#include "support/files.h"

namespace isolith {
namespace {

using test::plurigaussian_realizations;

PlurigaussianOptions two_fields() {
  return {.rule = "A, (B, C, D)",
          .variogram_for = {"G1=1 cub(40,40,10)", "G2=1 mat(30,30,12)"},
          .proportions = {0.3, 0.25, 0.15, 0.3}};
}

double share_of_rock(const test::RockRealizations& all, int rock, std::size_t begin, std::size_t end) {
  double count = 0;
  for (const auto& each : all)
    count += static_cast<double>(std::count(&each[begin], &each[end - 1] + 1, rock));
  return count / static_cast<double>(all.size() * (end - begin));
}

/// Gaussian vectors at a few places, from the Cholesky factor of their covariances.
class ExactField {
 public:
  ExactField(std::span<const Point> places, const Variogram& model)
      : factor_(places.size(), places.size(), 0) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        double rest = model.covariance(places[i] - places[j]);
        for (std::size_t k = 0; k < j; ++k) rest -= factor_(i, k) * factor_(j, k);
        factor_(i, j) = i == j ? std::sqrt(rest) : rest / factor_(j, j);
      }
    }
  }

  /// Draws until `accepts(place, probability)` holds at every place, and gives those probabilities.
  std::vector<double> draw(std::mt19937_64& engine,
                           const std::function<bool(std::size_t, double)>& accepts) const {
    std::vector<double> noise(factor_.rows()), drawn(noise.size());
    std::normal_distribution<double> normal;
    for (std::size_t i = 0; i < noise.size(); i = accepts(i, drawn[i]) ? i + 1 : 0) {
      noise[i] = normal(engine);
      drawn[i] = normal_probability(
          std::inner_product(noise.data(), noise.data() + i + 1, factor_.row(i).data(), 0.0));
    }
    return drawn;
  }

 private:
  FieldTable factor_;
};

TEST(Plurigaussian, AgreesWithRejectionSampling) {
  PlurigaussianData data = test::lettered_rocks(4);
  data.samples.points = {{0, 0, 0}, {0, 0, -1}, {0, 0, -2}, {0, 0, -3}, {15, 0, 0}, {15, 0, -2}};
  data.samples.categories = {0, 0, 1, 2, 3, 3};
  const std::vector<Point> targets{{0, 0, 2}, {0, 0, -1.5}, {0, 0, -5}, {7, 0, -1}, {22, 5, -1}};
  PlurigaussianOptions options = two_fields();
  options.fields.waves = 128;
  constexpr int count = 2000;
  const auto simulated = plurigaussian_realizations(data, Targets(targets), options, {count});

  std::vector<Point> places = data.samples.points;
  places.insert(places.end(), targets.begin(), targets.end());
  const ExactField first(places, Variogram::parse("1 cub(40,40,10)")),
      second(places, Variogram::parse("1 mat(30,30,12)"));
  const auto inner_rock = [](double p) { return p <= 0.25 / 0.7 ? 1 : p <= 0.4 / 0.7 ? 2 : 3; };
  const std::vector<int>& logged = data.samples.categories;
  std::mt19937_64 engine(1);
  FieldTable expected(targets.size(), 4, 0);
  for (int k = 0; k < count; ++k) {
    const auto a =
        first.draw(engine, [&](std::size_t i, double p) { return i >= 6 || (p <= 0.3) == (logged[i] == 0); });
    const auto b = second.draw(engine, [&](std::size_t i, double p) {
      return i >= 6 || logged[i] == 0 || inner_rock(p) == logged[i];
    });
    for (std::size_t t = 0; t < targets.size(); ++t)
      expected(t, a[6 + t] <= 0.3 ? 0 : inner_rock(b[6 + t])) += 1.0 / count;
  }
  for (std::size_t t = 0; t < targets.size(); ++t) {
    for (int rock = 0; rock < 4; ++rock) {
      const double p = expected(t, rock);
      EXPECT_NEAR(share_of_rock(simulated, rock, t, t + 1), p,
                  3.5 * std::sqrt(2 * p * (1 - p) / count) + 0.002);
    }
  }
}

// If the slices come from a true field, a sound draw and that field are alike in every statistic.
TEST(HiddenValues, AreLikeTheTrueOnesOnCloselySpacedSamples) {
  std::vector<Point> points;
  for (int hole = 0; hole < 24; ++hole) {
    for (int k = 0; k < 200; ++k) points.push_back({50.0 * hole, 0, -0.25 * k});
  }
  const Variogram model = Variogram::parse("0.0001 nug + 1 cub(60,60,12)");
  Progress progress;
  const auto truth = GaussianField(model, 3).at(Targets(points), 0, progress);
  std::vector<Slice> slices(points.size());
  std::ranges::transform(truth, slices.begin(), [](float value) {
    return value > 0 ? Slice{0.5, 1} : Slice{0, 0.5};
  });
  const FieldTable drawn = draw_hidden_values(HiddenSystem(points, slices, model, progress),
                                              HiddenFieldOptions().sweeps, 1, 0, 4, progress);
  double squares = 0;
  std::array<double, 2> gammas{};
  const std::array<std::size_t, 2> lags{1, 12};
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t k = 0; k < 4; ++k) {
      ASSERT_GE(drawn(i, k) * truth[i], 0);
      squares += drawn(i, k) * drawn(i, k) / (4.0 * points.size());
      for (std::size_t l = 0; l < 2; ++l) {
        if (i % 200 >= lags[l])
          gammas[l] += std::pow(drawn(i, k) - drawn(i - lags[l], k), 2) / (8.0 * 24 * (200 - lags[l]));
      }
    }
  }
  EXPECT_NEAR(squares, 1, 0.12);
  for (std::size_t l = 0; l < 2; ++l) EXPECT_NEAR(gammas[l] / model.gamma({0, 0, 0.25 * lags[l]}), 1, 0.12);
}

TEST(Plurigaussian, HonoursTheSamplesWithoutBeingToldTheirBlocks) {
  const PlurigaussianData data = test::holes_through(two_fields(), 4, 20, 80, 0.25);
  std::vector<Point> beside = data.samples.points;
  for (Point& place : beside) place.x += 0.01;
  for (const auto& rocks : plurigaussian_realizations(data, Targets(beside), two_fields(), {4})) {
    const int same = std::inner_product(rocks.begin(), rocks.end(), data.samples.categories.begin(), 0,
                                        std::plus{}, std::equal_to{});
    EXPECT_GT(same, 0.985 * static_cast<double>(rocks.size()));
  }
  for (const auto& rocks : plurigaussian_realizations(data, Targets(data.samples.points), two_fields(), {2}))
    EXPECT_TRUE(std::ranges::equal(rocks, data.samples.categories));
}

TEST(Plurigaussian, KeepsProportionsAndSeparatesRocksAsTheSpacingAllows) {
  const Grid grid{{40, 40, 40}, {}, {20, 20, 1.5}};
  const auto all = plurigaussian_realizations(test::lettered_rocks(4), grid, two_fields(), {2});
  for (int rock = 0; rock < 4; ++rock)
    EXPECT_NEAR(share_of_rock(all, rock, 0, grid.size()), two_fields().proportions[rock], 0.02);
  double touching = 0;
  for (const auto& rocks : all) {
    for (std::size_t i = 1600; i < rocks.size(); ++i) touching += rocks[i] * rocks[i - 1600] == 3 ? 1 : 0;
  }
  const Point step{0, 0, 1.5};
  const double chance =
      2 * PairCurve::both_within({0.3, 1}, {0.3, 1}).at(Variogram::parse("1 cub(40,40,10)").gamma(step)) *
      PairCurve::both_within({0, 0.25 / 0.7}, {0.4 / 0.7, 1})
          .at(Variogram::parse("1 mat(30,30,12)").gamma(step));
  EXPECT_NEAR(touching / (2 * 39 * 1600) / chance, 1, 0.1);
}

TEST(Plurigaussian, FollowsLocalProportions) {
  const Grid grid{{60, 60, 3}, {}, {50, 50, 20}};
  const std::array<std::array<double, 4>, 3> layers{
      {{0.7, 0.3, 0, 0}, {0.1, 0.2, 0.3, 0.4}, {0, 0.1, 0, 0.9}}};
  PlurigaussianData data = test::lettered_rocks(4);
  data.local_proportions = FieldTable(grid.size(), 4);
  for (std::size_t i = 0; i < grid.size(); ++i)
    std::ranges::copy(layers[i / 3600], data.local_proportions.row(i).begin());
  PlurigaussianOptions options = two_fields();
  options.proportions.clear();
  const auto all = plurigaussian_realizations(data, grid, options, {4});
  for (std::size_t layer = 0; layer < 3; ++layer) {
    for (int rock = 0; rock < 4; ++rock) {
      const double wanted = layers[layer][rock];
      EXPECT_NEAR(share_of_rock(all, rock, 3600 * layer, 3600 * (layer + 1)), wanted, wanted > 0 ? 0.02 : 0);
    }
  }
  options.proportions = {0.3, 0.3, 0.1, 0.3};
  const auto scaled = plurigaussian_realizations(data, grid, options, {4});
  for (int rock = 0; rock < 4; ++rock)
    EXPECT_NEAR(share_of_rock(scaled, rock, 0, grid.size()), options.proportions[rock], 0.02);
}

TEST(ProportionTrend, FindsASlopeInHeightAndInPlan) {
  Samples samples = test::lettered_rocks(2).samples;
  const Grid places{{30, 10, 40}, {5e5, 7e6, 0}, {10, 10, 1}};
  const auto chance = [](const Point& place) { return 0.1 + 0.01 * place.z + 0.001 * (place.x - 5e5); };
  for (std::size_t i = 0; i < places.size(); ++i) {
    samples.points.push_back(places.centre(i));
    samples.categories.push_back(
        std::fmod(0.618034 * static_cast<double>(i), 1.0) < chance(places.centre(i)) ? 1 : 0);
  }
  const std::vector weights(samples.size(), 1.0);
  const Targets targets(std::vector<Point>{{5e5 + 70, 7e6 + 40, 10}, {5e5 + 220, 7e6 + 40, 30}});
  const FieldTable spatial = ProportionTrend(samples, weights, {ProportionTrendKind::spatial}).at(targets);
  const FieldTable curves = ProportionTrend(samples, weights, {ProportionTrendKind::vertical}).at(targets);
  for (std::size_t t = 0; t < 2; ++t) {
    EXPECT_NEAR(spatial(t, 1), chance(targets[t]), 0.02);
    EXPECT_NEAR(curves(t, 1), chance({5e5 + 145, 0, targets[t].z}), 0.02);
  }
}

TEST(Plurigaussian, RealizationIsTheSameAloneOrInABatchOnAnyThreads) {
  const PlurigaussianData data = test::holes_through(two_fields(), 3, 15, 60, 0.3);
  const Grid grid{{16, 16, 10}, {0, 0, -18}, {2, 2, 2}};
  test::RockRealizations alone, batch;
  with_threads(1, [&] { alone = plurigaussian_realizations(data, grid, two_fields(), {1, 7}); });
  with_threads(3, [&] { batch = plurigaussian_realizations(data, grid, two_fields(), {9, 1}); });
  EXPECT_EQ(alone[0], batch[6]);
  EXPECT_NE(alone[0], batch[5]);
}

TEST(Plurigaussian, ChosenOptionsGiveTheSameRealizations) {
  const PlurigaussianData data = test::holes_through(two_fields(), 4, 15, 30, 1);
  const Grid grid{{16, 16, 10}, {0, 0, -27}, {3, 3, 3}};
  const PlurigaussianOptions open{.trend = {ProportionTrendKind::spatial}, .decluster = true};
  Progress progress;
  const PlurigaussianOptions chosen = Plurigaussian(data, grid, open, progress).model().chosen;
  EXPECT_EQ(chosen.variogram_for.size(),
            TruncationRule::parse(chosen.rule, data.samples.category_names).fields());
  EXPECT_EQ(plurigaussian_realizations(data, grid, open, {}),
            plurigaussian_realizations(data, grid, chosen, {}));
}

TEST(Plurigaussian, SaysWhatItLacks) {
  const auto error = [](const std::function<void(PlurigaussianOptions&)>& change) {
    PlurigaussianOptions options = two_fields();
    change(options);
    return test::input_error(
        [&] { plurigaussian_realizations(test::lettered_rocks(4), Grid(), options, {}); });
  };
  using testing::HasSubstr;
  EXPECT_THAT(error([](auto& options) { options.rule = ""; }), HasSubstr("--rule: is needed"));
  EXPECT_THAT(error([](auto& options) {
                options.proportions = {0.5, 0.5};
              }),
              HasSubstr("each of A, B, C, D"));
  EXPECT_THAT(error([](auto& options) { options.variogram_for = {}; }), HasSubstr("--variogram: is needed"));
  EXPECT_THAT(error([](auto& options) { options.variogram_for = {"G1=0.2 sph(9)"}; }),
              HasSubstr("sill of 1"));
  EXPECT_THAT(error([](auto& options) { options.variogram_for = {"G3=1 sph(9)"}; }), HasSubstr("G1, G2"));
}

}  // namespace
}  // namespace isolith
