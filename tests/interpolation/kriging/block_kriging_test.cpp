#include "interpolation/kriging/block_kriging.h"

#include "geometry/trends/structural_trend.h"
#include "interpolation/kriging/block_support.h"
#include "support/brute_force.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

const Samples block_holes = test::drill(12, 14, {120, 80, 30});
const Grid block_grid{{7, 4, 2}, {-10, 10, 8}, {25, 15, 10}, 10};

/// Two elements, the second skewed.
FieldTable block_grades(const Samples& samples) {
  FieldTable grades(samples.size(), 2);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point& p = samples.points[i];
    grades(i, 0) = 2 + std::sin(p.x / 30) + p.y / 50 + std::cos(p.z);
    grades(i, 1) = std::exp(2 * std::sin(p.x + p.z));
  }
  return grades;
}

BlockKrigingOptions block_options() {
  return {
      .variogram = Variogram::parse("0.1 nug + 0.5 sph(90,50,20; 30,20,10) + 0.4 exp(150,80,40; 30,20,10)"),
      .search = {.radius = SearchRadius::parse("60,40,20; 30,20,10"), .min_samples = 5, .max_samples = 14},
      .support = block_support({3, 2, 2}, block_grid)};
}

KrigedBlocks blocks_of(const Samples& samples, const Targets& targets, const BlockKrigingOptions& options,
                       Progress&& progress = {}) {
  return krige_blocks(samples, block_grades(samples), targets, options, progress);
}

/// The two estimates, the variance, the slope, the efficiency, the negative weights and the samples.
std::vector<double> figures_of(const KrigedBlocks& blocks, std::size_t i) {
  return {blocks.values(i, 0),  blocks.values(i, 1),        blocks.variance[i],     blocks.slope[i],
          blocks.efficiency[i], blocks.negative_weights[i], 1.0 * blocks.samples[i]};
}

/// The same from their definitions, with weights by Gaussian elimination.
std::vector<double> textbook_figures(const Point& centre, int left_out, const BlockKrigingOptions& options) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < block_holes.size(); ++i) {
    if (block_holes.holes[i] != left_out) rows.push_back(i);
  }
  const Samples usable = block_holes.subset(rows);
  const auto taken = test::brute_force_neighbours(usable, centre, options.search);
  if (taken.empty()) return {no_data, no_data, no_data, no_data, no_data, no_data, 0};
  const Samples near = usable.subset(std::vector<std::size_t>(taken.begin(), taken.end()));
  const std::size_t n = near.size();
  const Variogram& model = options.variogram;
  const Variogram smooth{0, model.structures};
  const auto to_block = [&](const Point& p) {
    double sum = 0;
    for (const Point& offset : options.support) sum += smooth.covariance(centre + offset - p);
    return sum / options.support.size();
  };
  std::vector<std::vector<double>> system(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const Point& other : near.points) system[i].push_back(model.covariance(near.points[i] - other));
    system[i].insert(system[i].end(), {1, to_block(near.points[i])});
  }
  system.emplace_back(n + 2, 1.0)[n] = 0;
  const auto weights = test::eliminate(system);

  const FieldTable grades = block_grades(near);
  const Anisotropy& ellipsoid = options.search.radius->ellipsoid;
  std::array<double, 2> estimates{};
  double of_block = 0, of_estimate = 0, shared = 0, negative = 0;
  for (const Point& offset : options.support) of_block += to_block(centre + offset) / options.support.size();
  for (std::size_t i = 0; i < n; ++i) {
    shared += weights[i] * system[i].back();
    for (std::size_t j = 0; j < n; ++j) of_estimate += weights[i] * weights[j] * system[i][j];
    negative += std::max(0.0, -weights[i]);
    const double distance = ellipsoid.ranges[0] * norm(ellipsoid.metric()(near.points[i] - centre));
    for (std::size_t k = 0; k < 2; ++k) {
      const auto limit = options.high_grades.empty() ? std::nullopt : options.high_grades[k];
      const bool cut = limit && distance > limit->distance;
      estimates[k] += weights[i] * (cut ? std::min(grades(i, k), limit->threshold) : grades(i, k));
    }
  }
  const double variance = of_block - shared - weights[n];
  return {estimates[0], estimates[1], variance, shared / of_estimate, (of_block - variance) / of_block,
          negative,     1.0 * n};
}

void expect_textbook_blocks(const BlockKrigingOptions& options) {
  std::vector<std::vector<double>> expected(block_grid.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    expected[i] =
        textbook_figures(block_grid.centre(i), options.left_out.empty() ? -1 : options.left_out[i], options);
  const auto unreached = std::ranges::count_if(expected, [](const auto& each) { return each.back() == 0; });
  EXPECT_GT(unreached, 0);
  EXPECT_LT(unreached, std::ssize(expected) / 2);
  test::for_each_instruction_set([&] {
    const KrigedBlocks found = blocks_of(block_holes, block_grid, options);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      ASSERT_THAT(figures_of(found, i),
                  testing::Pointwise(testing::NanSensitiveDoubleNear(1e-9), expected[i]))
          << "block " << i;
    }
  });
}

void expect_same_block(const KrigedBlocks& a, std::size_t i, const KrigedBlocks& b, std::size_t j,
                       double tolerance) {
  EXPECT_THAT(figures_of(a, i),
              testing::Pointwise(testing::NanSensitiveDoubleNear(tolerance), figures_of(b, j)))
      << "block " << i;
}

TEST(BlockKriging, EstimatesSlopeAndEfficiencyFollowTheirDefinitions) {
  expect_textbook_blocks(block_options());
}

TEST(BlockKriging, DistantHighGradesCountAsTheThresholdInTheirOwnColumn) {
  auto options = block_options();
  options.search.max_per_hole = 4;
  options.high_grades = {std::nullopt, HighGradeLimit{3, 30}};
  expect_textbook_blocks(options);
}

TEST(BlockKriging, ALeftOutHoleIsAsIfNeverDrilled) {
  auto options = block_options();
  for (int i = 0; i < static_cast<int>(block_grid.size()); ++i) options.left_out.push_back(i % 14 - 1);
  expect_textbook_blocks(options);
  options.search.max_per_octant = 3;
  expect_textbook_blocks(options);
}

TEST(BlockKriging, AgreesWithBoitata) {
  Samples samples;
  for (int n = 0; n < 48; ++n) {
    const int hole = n / 8, down = n % 8, row = hole / 3;
    samples.points.push_back(
        {40 * (hole % 3) + 1.5 * down + hole, 50 * row - 0.7 * down * hole, 5 * down + 0.3 * hole});
    samples.values.push_back(std::exp(std::sin(n)));
    samples.holes.push_back(hole);
  }
  BlockKrigingOptions options{.variogram = Variogram::parse("0.1 nug + 0.9 sph(120,60,30; 30,0,0)"),
                              .support = block_support({3, 3, 2}, Grid{{1, 1, 1}, {}, {10, 10, 5}})};
  // From BlockKriging.predict(diagnostics=True) in boitata 0.6.0: the estimate, variance, slope, efficiency,
  // negative weights and samples.
  const auto expect = [&](const Point& centre, const std::vector<double>& theirs) {
    Progress progress;
    const KrigedBlocks ours =
        krige_blocks(samples, FieldTable(samples.values), Targets(std::vector{centre}), options, progress);
    EXPECT_THAT((std::vector{ours.values(0, 0), ours.variance[0], ours.slope[0], ours.efficiency[0],
                             ours.negative_weights[0], 1.0 * ours.samples[0]}),
                testing::Pointwise(testing::DoubleNear(1e-9), theirs));
  };
  options.search = {.max_samples = 48};
  expect({20, 20, 12}, {1.689179815, 0.2372335206, 1.028193075, 0.6979890418, 0.2670840694, 48});
  options.search = {.max_samples = 16, .max_per_octant = 2, .max_per_hole = 4};
  expect({70, 35, 30}, {1.707780273, 0.2814593233, 1.059278927, 0.6416872299, 0.07207580034, 12});
  options.search = {.max_samples = 12, .max_per_hole = 4};
  expect({110, -10, 5}, {0.9774196932, 0.7898739464, 0.4948612492, -0.005551773697, 0.04864761332, 12});
  options.high_grades = {HighGradeLimit{2, 60}};
  expect({110, -10, 5}, {0.8935266558, 0.7898739464, 0.4948612492, -0.005551773697, 0.04864761332, 12});
}

TEST(BlockKriging, ABlockIsTheSameAloneOrAmongOthers) {
  for (const char* model : {"0.1 nug + 0.9 sph(90)", "gau(400)"}) {
    auto options = block_options();
    options.variogram = Variogram::parse(model);
    const KrigedBlocks together = blocks_of(block_holes, block_grid, options);
    for (const std::size_t i : {9, 17, 38})
      expect_same_block(together, i,
                        blocks_of(block_holes, Targets(std::vector{block_grid.centre(i)}), options), 0, 0);
  }
}

TEST(BlockKriging, SingularSystemsAreRegularisedWithAWarning) {
  auto options = block_options();
  options.variogram = Variogram::parse("gau(400)");
  Progress progress;
  const FieldTable grades = block_grades(block_holes);
  const KrigedBlocks found = krige_blocks(block_holes, grades, block_grid, options, progress);
  EXPECT_GT(found.regularisation, 0);
  EXPECT_THAT(progress.warnings(), testing::ElementsAre(testing::HasSubstr("numerically singular")));
  const auto [low, high] = std::ranges::minmax(grades.column(1));
  for (std::size_t i = 0; i < block_grid.size(); ++i) {
    if (found.samples[i] > 0) {
      EXPECT_NEAR(found.values(i, 1), (low + high) / 2, 0.74 * (high - low));
    }
  }
}

TEST(BlockKriging, AUniformTrendIsTheSameAsATurnedVariogram) {
  const Anisotropy turned = Anisotropy::parse("1,1,1; 0,35,0");
  TrendSource source;
  source.directions = {{{0, 0, 0}, turned.axes()[2]}};
  auto fixed = block_options();
  fixed.search = {.radius = SearchRadius::parse("60,40,20"), .max_samples = 14, .max_per_hole = 5};
  fixed.high_grades = {HighGradeLimit{3, 20}, HighGradeLimit{3, 30}};
  fixed.left_out.assign(block_grid.size(), 3);
  auto following = fixed;
  fixed.variogram = Variogram::parse("0.1 nug + 0.5 sph(90,50,20; 0,35,0) + 0.4 exp(150,80,40; 0,35,0)");
  following.variogram = Variogram::parse("0.1 nug + 0.5 sph(90,50,20) + 0.4 exp(150,80,40)");
  following.trend = std::make_shared<StructuralTrend>(std::span(&source, 1));
  test::for_each_instruction_set([&] {
    const KrigedBlocks a = blocks_of(block_holes, block_grid, fixed);
    const KrigedBlocks b = blocks_of(block_holes, block_grid, following);
    for (std::size_t i = 0; i < block_grid.size(); ++i) expect_same_block(a, i, b, i, 1e-9);
  });
}

TEST(BlockKriging, NoSamplesLeaveNoDataAndNoWarning) {
  Progress progress;
  const KrigedBlocks found = krige_blocks({}, FieldTable(0, 2), block_grid, block_options(), progress);
  EXPECT_EQ(found.samples, std::vector(block_grid.size(), 0));
  EXPECT_TRUE(std::isnan(found.values(3, 1)) && std::isnan(found.slope[3]));
  EXPECT_THAT(progress.warnings(), testing::IsEmpty());
}

TEST(BlockKriging, AVariogramWithoutASillHasNoSlopeOrEfficiency) {
  auto options = block_options();
  options.variogram = Variogram::parse("lin(100)");
  const KrigedBlocks found = blocks_of(block_holes, Targets(std::vector{block_holes.points[20]}), options);
  EXPECT_GT(found.variance[0], 0);
  EXPECT_TRUE(std::isnan(found.block_variance) && std::isnan(found.slope[0]) &&
              std::isnan(found.efficiency[0]));
}

}  // namespace
}  // namespace isolith
