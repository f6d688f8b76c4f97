#include "variogram/experimental.h"

#include <numbers>

#include "base/parallel.h"
#include "base/random.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::HasSubstr;

/// Points in a box of 200 x 150 x 60, with a wavy field and a noisy one.
std::pair<std::vector<Point>, FieldTable> scattered_fields(std::size_t count) {
  const Random random(1, 0, Purpose::demo);
  std::vector<Point> points;
  FieldTable values(count, 2);
  for (std::size_t i = 0; i < count; ++i) {
    const Point p{200 * random.uniform(4 * i), 150 * random.uniform(4 * i + 1),
                  60 * random.uniform(4 * i + 2)};
    points.push_back(p);
    values(i, 0) = std::sin(p.x / 20) + std::cos(p.y / 9 + p.z / 7);
    values(i, 1) = random.normal(4 * i + 3);
  }
  return {points, values};
}

Lag lag_by_brute_force(std::span<const Point> points, std::span<const double> values, const Direction& d,
                       double width, int index) {
  const double azimuth = d.azimuth * std::numbers::pi / 180, dip = d.dip * std::numbers::pi / 180;
  const Point axis{std::sin(azimuth) * std::cos(dip), std::cos(azimuth) * std::cos(dip), std::sin(dip)};
  Lag lag;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point h = points[i] - points[j];
      if (std::lround(norm(h) / width) != index) continue;
      const double angle = std::acos(std::abs(dot(h, axis)) / norm(h));
      if (angle * 180 / std::numbers::pi > d.tolerance || norm(h) * std::sin(angle) > d.bandwidth) continue;
      lag.pairs += 1;
      lag.distance += norm(h);
      lag.gamma += std::pow(values[i] - values[j], 2) / 2;
    }
  }
  return {index, lag.distance / lag.pairs, lag.gamma / lag.pairs, lag.pairs};
}

void expect_same_lag(const Lag& lag, const Lag& expected) {
  EXPECT_EQ(lag.pairs, expected.pairs) << "lag " << lag.index;
  EXPECT_NEAR(lag.distance, expected.distance, 1e-7);
  EXPECT_NEAR(lag.gamma, expected.gamma, 1e-11);
}

TEST(ExperimentalVariogram, EqualsBruteForceInEveryDirectionAndField) {
  const auto [points, values] = scattered_fields(250);
  const std::vector<Direction> directions{omnidirectional, {30, 20, 40}, {110, -35, 60, 18}};
  Progress progress;
  const auto found = experimental_variograms(points, values, directions, {20, 4}, progress);
  for (std::size_t field = 0; field < 2; ++field) {
    for (std::size_t d = 0; d < directions.size(); ++d) {
      ASSERT_EQ(found[field][d].lags.size(), 5U);
      for (const auto& lag : found[field][d].lags) {
        expect_same_lag(lag, lag_by_brute_force(points, values.column(field), directions[d], 20, lag.index));
      }
    }
  }
  EXPECT_TRUE(progress.notes().empty());
}

TEST(ExperimentalVariogram, PastTheBudgetSaysSoAndStaysNearTheFullOne) {
  const auto [points, values] = scattered_fields(3000);
  Progress full, sampled;
  const auto all = experimental_variograms(points, values, {&omnidirectional, 1}, {8, 12}, full)[0][0];
  const auto some =
      experimental_variograms(points, values, {&omnidirectional, 1}, {8, 12, 400'000}, sampled)[0][0];
  ASSERT_EQ(some.lags.size(), all.lags.size());
  double measured = 0;
  for (std::size_t k = 1; k < all.lags.size(); ++k) {
    EXPECT_NEAR(some.lags[k].gamma / all.lags[k].gamma, 1, 0.1) << k;
    EXPECT_NEAR(some.lags[k].pairs / all.lags[k].pairs, 1, 0.1) << k;
    measured += some.lags[k].measured;
  }
  EXPECT_LE(measured, 400'000);
  EXPECT_THAT(sampled.notes(), testing::ElementsAre(HasSubstr("even sample")));
}

TEST(ExperimentalVariogram, IsTheSameAtAnyThreadCountAndInUtm) {
  // A lattice puts many pairs exactly on the edges of lags and cones.
  const Grid grid{{14, 12, 8}, {0.1, 0.2, 0.3}, {1.1, 1.1, 1.1}};
  const auto measure = [&](int threads, const Point& shift) {
    std::vector<Point> points;
    for (std::size_t i = 0; i < grid.size(); ++i) points.push_back(grid.centre(i) + shift);
    std::vector<Lag> lags;
    with_threads(threads, [&] {
      Progress progress;
      lags =
          experimental_variograms(points, scattered_fields(grid.size()).second,
                                  std::vector<Direction>{{0, 0, 45, 2.2}}, {2.2, 5, 50'000}, progress)[0][0]
              .lags;
    });
    return lags;
  };
  const auto one = measure(1, {}), three = measure(3, {}), utm = measure(2, {500000, 7500000, 900});
  ASSERT_EQ(one.size(), 6U);
  for (std::size_t k = 0; k < one.size(); ++k) {
    EXPECT_EQ(one[k].gamma, three.at(k).gamma);
    expect_same_lag(utm.at(k), one[k]);
  }
}

TEST(ExperimentalVariogram, LeavesOutMissingValuesAndPairsAtOnePlace) {
  const std::vector<Point> points{{0, 0, 0}, {0, 0, 0}, {1, 0, 0}, {2, 0, 0}};
  Progress progress;
  const auto lags = experimental_variograms(points, FieldTable({1, 3, 5, no_data}), {&omnidirectional, 1},
                                            {1, 3}, progress)[0][0]
                        .lags;
  ASSERT_EQ(lags.size(), 1U);
  expect_same_lag(lags[0], {1, 1, (16 + 4) / 4.0, 2});
}

TEST(DownholeVariogram, PairsByDepthAndNeverAcrossHoles) {
  // Two holes a metre apart that coil, so that depth is not distance. The value is 3 x depth, plus 100 in
  // one.
  Samples samples;
  for (int k = 19; k >= 0; --k) {
    for (const int hole : {0, 1}) {
      samples.points.push_back({hole + std::sin(k), std::cos(k), -0.5 * k});
      samples.holes.push_back(hole);
      samples.depths.push_back(2 * k + 1);
      samples.values.push_back(3 * samples.depths.back() + 100 * hole);
    }
  }
  const Lags lags = choose_downhole_lags(samples, 6);
  EXPECT_EQ(lags.width, 2);
  Progress progress;
  const auto found = downhole_variograms(samples, FieldTable(samples.values), lags, progress)[0].lags;
  ASSERT_EQ(found.size(), 6U);
  for (const auto& lag : found) {
    expect_same_lag(lag, {0, 2.0 * lag.index, std::pow(6 * lag.index, 2) / 2, 2.0 * (20 - lag.index)});
  }
}

TEST(DownholeVariogram, WithoutDepthsMeasuresAlongAStraightHoleInAnyRowOrder) {
  Samples samples{.points = {{3, 0, -4}, {9, 0, -12}, {0, 0, 0}, {6, 0, -8}}, .holes = {0, 0, 0, 0}};
  Progress progress;
  const auto lags = downhole_variograms(samples, FieldTable({1, 3, 0, 2}), {5, 1}, progress)[0].lags;
  ASSERT_EQ(lags.size(), 1U);
  expect_same_lag(lags[0], {1, 5, 0.5, 3});
}

TEST(GridVariogram, OfAPlaneIsHalfItsSquaredRiseAlongAnyOffset) {
  const Grid grid{{7, 5, 4}, {}, {10, 5, 2}, 30};
  std::vector<float> values;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const auto [i, j, k] = grid.ijk(cell);
    values.push_back(static_cast<float>(i + 10 * j + 100 * k));
  }
  values[grid.index(0, 4, 0)] = std::nanf("");
  const auto lags = grid_variogram(grid, values, {2, -1, 1}, 9).lags;
  ASSERT_EQ(lags.size(), 3U);
  for (const int n : {1, 2, 3}) {
    expect_same_lag(lags[n - 1], {n, n * std::sqrt(400 + 25 + 4), std::pow(92 * n, 2) / 2,
                                  (7 - 2 * n) * (5 - n) * (4 - n) - 1.0});
  }
}

TEST(ChosenLags, AreNotStretchedByOneFarSample) {
  auto points = scattered_fields(500).first;
  const double width = choose_lags(points).width;
  points.back() = {1e6, 1e6, 0};
  EXPECT_NEAR(choose_lags(points).width, width, 0.05 * width);
}

TEST(Direction, RefusesWhatIsNotOne) {
  EXPECT_EQ(Direction::parse("30,-20").text(), "30,-20,22.5");
  for (const char* text : {"", "1,2,3,4,5", "0,91", "0,0,0", "0,0,91", "0,0,10,0", "north"}) {
    EXPECT_NE(test::input_error([&] { static_cast<void>(Direction::parse(text)); }), "(no error)") << text;
  }
}

}  // namespace
}  // namespace isolith
