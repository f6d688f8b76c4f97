#include <numeric>

#include "base/parallel.h"
#include "images.h"
#include "simulation/snesim/multigrid.h"
#include "support/files.h"

namespace isolith::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const Grid square_grid{{48, 48, 1}};

/// The share of a category among the targets from `begin` to `end`.
double category_share(const Realizations& all, int category, std::size_t begin = 0, std::size_t end = 0) {
  if (end == 0) end = all[0].size();
  double count = 0;
  for (const auto& one : all) count += std::count(one.begin() + begin, one.begin() + end, category);
  return count / (all.size() * (end - begin));
}

/// How often the category changes over a step, in the rows from `first_row` to `end_row`.
double change_rate(const std::vector<CategoryIndex>& one, int di, int dj, int first_row = 2,
                   int end_row = 46) {
  double changes = 0;
  for (int j = first_row; j < end_row; ++j) {
    for (int i = 2; i < 46; ++i) changes += one[48 * j + i] != one[48 * (j + dj) + i + di] ? 1 : 0;
  }
  return changes / (44 * (end_row - first_row));
}

Samples pattern_samples(std::vector<Point> points, std::vector<int> categories) {
  return {.points = std::move(points), .categories = std::move(categories), .category_names = {"0", "1"}};
}

FieldTable repeated_rows(std::size_t rows, const std::vector<double>& row) {
  FieldTable table(rows, row.size());
  for (std::size_t i = 0; i < rows; ++i) std::ranges::copy(row, table.row(i).begin());
  return table;
}

TEST(Snesim, RealizationIsTheSameAloneInABatchAndAtAnyThreadCount) {
  const auto image = band_image();
  const auto alone = simulate_patterns(image, square_grid, {}, {}, {.first_realization = 7})[0];
  for (const int threads : {1, 3}) {
    with_threads(threads, [&] {
      const auto batch = simulate_patterns(image, square_grid, {}, {}, {.realizations = 10});
      ASSERT_EQ(batch.size(), 10U);
      EXPECT_EQ(batch[7], alone);
      EXPECT_NE(batch[6], alone);
    });
  }
  EXPECT_NE(simulate_patterns(image, square_grid, {}, {}, {.first_realization = 7, .seed = 2})[0], alone);
}

TEST(Snesim, OneSampleFixesAPeriodicPatternInThreeDimensions) {
  const auto rule = [](int i, int j, int k) { return (i + 2 * j + 3 * k) % 5; };
  const auto truth = image_of({5, 4, 3}, 5, rule);
  const SnesimData data{.samples = {.points = {{1, 2, 1}}, .categories = {0}, .category_names = {"3.0"}}};
  const auto one = simulate_patterns(image_of({20, 20, 20}, 5, rule), truth.grid, data,
                                     {.template_nodes = 320, .multigrids = 1})[0];
  EXPECT_EQ(std::vector<int>(one.begin(), one.end()), truth.categories);
}

TEST(Snesim, HonoursSamplesOnARotatedGridAndCarriesThemToTheirNeighbours) {
  const Grid grid{{48, 48, 1}, {500000, 7500000, 100}, {10, 5, 2}, 30};
  // In three of the image's own bands, and on no node of a coarse level.
  const std::vector<std::size_t> cells{grid.index(5, 13, 0), grid.index(27, 25, 0), grid.index(43, 39, 0)};
  SnesimData data{pattern_samples({}, {1, 1, 1})};
  for (const auto cell : cells) data.samples.points.push_back(grid.centre(cell) + Point{1, 1, 0});
  const auto all = simulate_patterns(band_image(), grid, data, {}, {.realizations = 20});
  for (const auto cell : cells) {
    EXPECT_EQ(category_share(all, 1, cell, cell + 1), 1);
    EXPECT_GT(category_share(all, 1, cell - 3, cell + 4), 0.8);
  }
}

TEST(Snesim, SampleNearestABlocksCentreCountsAndTheLossIsSaid) {
  const SnesimData data{pattern_samples({{3.4, 3, 0}, {3.1, 3, 0}, {-9, 0, 0}}, {0, 1, 0})};
  Progress progress;
  const Snesim engine(band_image(), square_grid, data, {}, progress);
  EXPECT_EQ(engine.realization(1, 0, progress)[3 * 48 + 3], 1);
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("1 of the 3 samples lie outside"),
                                               HasSubstr("1 of the 3 samples share a block")));
}

TEST(Snesim, VisitsEveryActiveBlockOfAMaskedGridOnceWithThreeMultigrids) {
  const Grid grid{{23, 18, 9}};
  std::vector<bool> mask(grid.size());
  std::vector<snesim_detail::KnownCell> known;
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    mask[cell] = cell % 5 != 0 && cell % 23 < 20;
    if (cell % 97 == 3) known.push_back({cell, 1, cell % 2 == 0});
  }
  const Targets targets(grid, mask);
  Progress progress;
  const snesim_detail::Multigrid plan(targets, grid, {{20, 20, 20}}, known, {.multigrids = 3}, progress);
  ASSERT_EQ(plan.levels.size(), 3U);
  std::vector<int> visits(targets.size());
  for (const auto& node : plan.nodes) ++visits[node.target];
  for (std::size_t i = 0; i < visits.size(); ++i) EXPECT_EQ(visits[i], targets.cell(i) % 97 == 3 ? 0 : 1);

  const auto one = simulate_patterns(noise_image({16, 16, 16}, 3), targets, {}, {.multigrids = 3})[0];
  EXPECT_THAT(one, testing::AllOf(testing::SizeIs(targets.size()), testing::Each(testing::AnyOf(0, 1, 2))));
}

TEST(Snesim, RealizationsDifferInsideTheBandAndNowhereElse) {
  const auto contact = [](int i) { return 24 + 2 * std::sin(i / 3.0) + std::sin(i / 1.7); };
  const auto model = image_of({48, 48, 1}, 2, [&](int i, int j, int) { return j > contact(i) ? 1 : 0; });
  SnesimData data{.frozen = model.categories};
  std::fill_n(data.frozen.begin() + 21 * 48, 7 * 48, no_category);
  const auto all = simulate_patterns(model, model.grid, data, {}, {.realizations = 10});
  int varying = 0;
  for (std::size_t cell = 0; cell < data.frozen.size(); ++cell) {
    const double share = category_share(all, 1, cell, cell + 1);
    if (data.frozen[cell] >= 0) {
      EXPECT_EQ(share, data.frozen[cell]);
    }
    varying += share > 0 && share < 1 ? 1 : 0;
  }
  EXPECT_GT(varying, 48);
  // One contact in each column, as in the model, and no specks.
  for (const auto& one : all) EXPECT_LT(change_rate(one, 0, 1) * 44, 1.2);
}

TEST(Snesim, SampleWinsOverSoftDataAndAFrozenBlock) {
  SnesimData data{.samples = pattern_samples({{5, 5, 0}, {9, 0, 0}}, {1, 1}),
                  .frozen = std::vector(square_grid.size(), no_category),
                  .soft = repeated_rows(square_grid.size(), {1, 0})};
  data.frozen[9] = 0;
  const auto one = simulate_patterns(band_image(), square_grid, data)[0];
  EXPECT_EQ(one[5 * 48 + 5], 1);
  EXPECT_EQ(one[9], 1);
  EXPECT_EQ(std::ranges::count(one, 1), 2);
}

TEST(Snesim, SoftDataFollowTheTauModel) {
  // The image's nearest nodes say nothing, so it gives 1/2, and the odds against are (1/4)^tau.
  const SnesimData data{.soft = repeated_rows(square_grid.size(), {0.2, 0.8})};
  for (const double tau : {0.0, 0.5, 1.0, 2.0}) {
    const auto all =
        simulate_patterns(noise_image({150, 150, 1}, 2), square_grid, data,
                          {.template_nodes = 2, .servo = 0, .tau_soft = tau}, {.realizations = 4});
    EXPECT_NEAR(category_share(all, 1), 1 / (1 + std::pow(0.25, tau)), 0.02);
  }
}

TEST(Snesim, ServoReachesTheTargetProportions) {
  const auto share = [](double servo) {
    const SnesimOptions options{.template_nodes = 4, .proportions = {0.6, 0.3, 0.1}, .servo = servo};
    return category_share(simulate_patterns(noise_image({99, 99, 1}, 3), square_grid, {}, options), 0);
  };
  EXPECT_NEAR(share(0), 1.0 / 3, 0.03);
  EXPECT_NEAR(share(0.5), (1.0 / 3 + 0.6) / 2, 0.03);  // where p + (0.6 - share) = share
  EXPECT_NEAR(share(0.99), 0.6, 0.01);
}

TEST(Snesim, EachLayerFollowsItsVerticalProportions) {
  SnesimData data{.vertical_proportions = FieldTable(4, 2)};
  const std::array shares{0.1, no_data, 0.7, 0.9};
  for (std::size_t k = 0; k < 4; ++k) {
    data.vertical_proportions(k, 0) = 1 - shares[k];
    data.vertical_proportions(k, 1) = shares[k];
  }
  const auto all = simulate_patterns(noise_image({20, 20, 20}, 2), Grid{{20, 20, 4}}, data,
                                     {.template_nodes = 6, .proportions = {0.7, 0.3}, .servo = 0.99});
  for (std::size_t k = 0; k < 4; ++k) {
    EXPECT_NEAR(category_share(all, 1, 400 * k, 400 * (k + 1)), k == 1 ? 0.3 : shares[k], 0.02);
  }
}

TEST(Snesim, RotationTurnsBandsClockwiseInWorldUnits) {
  const auto one = simulate_patterns(band_image(), square_grid, {}, {.rotation = {45}})[0];
  EXPECT_LT(2 * change_rate(one, 1, -1), change_rate(one, 1, 1));
  // With blocks twice as long in y, 45 degrees is two blocks east for one south.
  const auto coarse =
      simulate_patterns(band_image(), Grid{{48, 48, 1}, {}, {1, 2, 1}}, {}, {.rotation = {45}})[0];
  EXPECT_LT(change_rate(coarse, 2, -1), change_rate(coarse, 2, -2));
}

TEST(Snesim, ZonesHaveTheirOwnRotationAndAffinity) {
  std::vector<int> halves(square_grid.size());
  std::fill(halves.begin() + 24 * 48, halves.end(), 1);
  const auto turned =
      simulate_patterns(band_image(), square_grid, {.rotation_zones = halves}, {.rotation = {0, 90}})[0];
  EXPECT_LT(2 * change_rate(turned, 1, 0, 2, 22), change_rate(turned, 0, 1, 2, 22));
  EXPECT_GT(change_rate(turned, 1, 0, 26, 46), 2 * change_rate(turned, 0, 1, 26, 46));

  double plain = 0, halved = 0;
  for (const auto& one : simulate_patterns(band_image(), square_grid, {.affinity_zones = halves},
                                           {.affinity = {1, 1, 1, 1, 0.5, 1}}, {.realizations = 5})) {
    plain += change_rate(one, 0, 1, 0, 22) / 5;
    halved += change_rate(one, 0, 1, 25, 47) / 5;
  }
  EXPECT_NEAR(plain, 2.0 / 12, 0.04);
  EXPECT_NEAR(halved, 2.0 / 6, 0.06);
}

TEST(Snesim, FaultsNameTheirCause) {
  const auto fault = [](const SnesimData& data, const SnesimOptions& options) {
    return input_error([&] { simulate_patterns(band_image(), square_grid, data, options); });
  };
  const Samples shale{
      .points = {{}}, .categories = {0}, .lines = {12}, .category_names = {"shale"}, .source = "wells.csv"};
  EXPECT_THAT(
      fault({shale}, {}),
      HasSubstr("wells.csv, line 12: category \"shale\" is not in the training image, which has 0, 1"));
  EXPECT_THAT(fault({}, {.proportions = {0.7, 0.2}}), HasSubstr("--proportions: they sum to 0.9"));
  EXPECT_THAT(fault({}, {.proportions = {0.5, 0.3, 0.2}}), HasSubstr("image has 2 categories"));
  EXPECT_THAT(fault({.soft = repeated_rows(48 * 48, {0.5, 0.7})}, {}), HasSubstr("block 1 has 0.5,0.7"));
  EXPECT_THAT(fault({.vertical_proportions = repeated_rows(2, {1, 0})}, {}), HasSubstr("has 2 rows"));
  EXPECT_THAT(fault({.frozen = std::vector(48 * 48, 2)}, {}), HasSubstr("has category 2"));
  EXPECT_THAT(fault({.rotation_zones = std::vector(48 * 48, 1)}, {.rotation = {5}}), HasSubstr("in zone 1"));
  EXPECT_THAT(fault({}, {.rotation = {0, 90}}), HasSubstr("no rotation zones"));
  EXPECT_THAT(fault({}, {.affinity = {2, 2}}), HasSubstr("three factors"));
  EXPECT_THAT(fault({}, {.radius = Anisotropy::sphere(0.5)}), HasSubstr("reaches no other block"));
  EXPECT_THAT(fault({}, {.multigrid_spacing = {1, 1, 1, 2, 2, 1, 3, 4, 1}}), HasSubstr("a multiple"));
  EXPECT_THAT(fault({}, {.template_nodes = 0}), HasSubstr("--template-nodes: must be at least 1"));
  EXPECT_THAT(input_error([] { simulate_patterns(band_image(), Targets(std::vector<Point>(2))); }),
              HasSubstr("needs a grid"));
}

}  // namespace
}  // namespace isolith::test
