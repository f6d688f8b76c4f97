#include "simulation/snesim/chosen_path.h"

#include <gmock/gmock.h>

#include <cmath>

#include "images.h"

namespace isolith::test {
namespace {

SnesimOptions path_for(const TrainingImage& image, const SnesimOptions& given = {},
                       const SnesimData& data = {}) {
  Progress progress;
  return with_chosen_path(given, image, image.grid, data, progress);
}

/// Straight bands of a width in cells, which fill a quarter of the image. `across` counts the cells across
/// them.
template <class Across>
TrainingImage straight_bands(int width, Across across) {
  return image_of({96, 96, 1}, 2,
                  [&](int i, int j, int) { return across(i, j) % (4 * width) < width ? 1 : 0; });
}

/// Winding channels along x, two cells wide, that never end.
TrainingImage thin_channel_image() {
  return image_of({160, 120, 1}, 2, [](int i, int j, int) {
    for (int n = -1; n < 14; ++n) {
      if (std::abs(j - 9.3 * n - 3 * std::sin(i / (7.0 + n % 4) + 2.4 * n)) < 1) return 1;
    }
    return 0;
  });
}

/// The share of channel cells that have none beside them in the next column.
double dead_ends(const Realizations& all, std::size_t nx, std::size_t ny) {
  double cells = 0, ends = 0;
  for (const auto& one : all) {
    for (std::size_t cell = 2 * nx; cell < (ny - 2) * nx; ++cell) {
      if (one[cell] == 0 || cell % nx == nx - 1) continue;
      ++cells;
      ends += one[cell + 1 - nx] + one[cell + 1] + one[cell + 1 + nx] == 0 ? 1 : 0;
    }
  }
  return ends / cells;
}

TEST(SnesimPath, SweepsAlongBandsOnTheCoarsestLevelThatResolvesThem) {
  const auto rows = [](int, int j) { return j; };
  // The correlation of bands of width w halves in 3 w / 8, so the spacing may be 9 w / 16.
  const SnesimOptions wide = path_for(straight_bands(8, rows));
  EXPECT_EQ(wide.sweep, Sweep::x);
  EXPECT_THAT(wide.multigrid_spacing, testing::ElementsAre(1, 1, 1, 2, 2, 1, 4, 4, 1));
  EXPECT_THAT(path_for(straight_bands(3, rows)).multigrid_spacing, testing::ElementsAre(1, 1, 1));
  EXPECT_EQ(path_for(straight_bands(8, [](int i, int) { return i; })).sweep, Sweep::y);
  EXPECT_EQ(path_for(straight_bands(8, [](int i, int j) { return i + j; })).sweep, Sweep::x_minus_y);
  EXPECT_EQ(path_for(band_image(), {.rotation = {90}}).sweep, Sweep::y);
  EXPECT_EQ(path_for(band_image(), {.rotation = {-45}}).sweep, Sweep::x_plus_y);
  const auto pipes = [](int i, int j, int) { return i % 8 < 4 && j % 8 < 4 ? 1 : 0; };
  EXPECT_EQ(path_for(image_of({24, 24, 24}, 2, pipes)).sweep, Sweep::z);
}

TEST(SnesimPath, IsRandomForBedsRoundBodiesAndNoise) {
  const auto beds = [](int, int, int k) { return k / 3 % 2; };
  const auto discs = [](int i, int j, int) { return std::hypot(i % 20 - 10, j % 20 - 10) < 6 ? 1 : 0; };
  for (const auto& image :
       {image_of({60, 20, 18}, 2, beds), image_of({80, 80, 1}, 2, discs), noise_image({40, 40, 1}, 3),
        image_of({9, 9, 1}, 1, [](int, int, int) { return 0; }), noise_image({40, 1, 1}, 2)}) {
    const SnesimOptions chosen = path_for(image);
    EXPECT_EQ(chosen.sweep, Sweep::none);
    EXPECT_EQ(chosen.multigrids, 4);
  }
}

TEST(SnesimPath, IsRandomWithGivenLevelsSoftDataFrozenBlocksOrZonesUnlessASweepIsGiven) {
  const TrainingImage image = band_image();
  std::vector<int> halves(image.grid.size());
  halves[0] = 1;
  EXPECT_EQ(path_for(image, {.multigrids = 4}).sweep, Sweep::none);
  EXPECT_EQ(path_for(image, {.multigrid_spacing = {1, 1, 1}}).sweep, Sweep::none);
  EXPECT_EQ(path_for(image, {}, {.soft = FieldTable(halves.size(), 2, 0.5)}).sweep, Sweep::none);
  EXPECT_EQ(path_for(image, {}, {.frozen = halves}).sweep, Sweep::none);
  EXPECT_EQ(path_for(image, {.rotation = {0, 90}}, {.rotation_zones = halves}).sweep, Sweep::none);
  const SnesimOptions given = path_for(image, {.multigrids = 2, .sweep = Sweep::y}, {.frozen = halves});
  EXPECT_EQ(given.sweep, Sweep::y);
  EXPECT_EQ(given.multigrids, 2);
  EXPECT_TRUE(given.multigrid_spacing.empty());
}

TEST(SnesimPath, KeepsThinChannelsWholeWhereARandomOneBreaksThem) {
  const TrainingImage image = thin_channel_image();
  ASSERT_EQ(dead_ends({{image.categories.begin(), image.categories.end()}}, 160, 120), 0);
  const auto ends_with = [&](const SnesimOptions& options) {
    return dead_ends(simulate_patterns(image, Grid{{80, 60, 1}}, {}, options, {.realizations = 8}), 80, 60);
  };
  EXPECT_LT(3 * ends_with({}), ends_with({.sweep = Sweep::none}));
}

TEST(SnesimPath, CarriesSamplesAlongASweepAsFarAsTheImageDoes) {
  const TrainingImage image = thin_channel_image();
  const Grid grid{{80, 60, 1}};
  SnesimData data{.samples = {.category_names = image.category_names}};
  std::vector<std::size_t> cells;
  for (std::size_t j = 3; j < 60; j += 9) {
    for (std::size_t i = 5; i < 80; i += 14) cells.push_back(grid.index(i, j, 0));
  }
  for (const std::size_t cell : cells) data.samples.points.push_back(grid.centre(cell));
  data.samples.categories.assign(cells.size(), 1);
  double channel = 0, continued = 0, found = 0;
  for (std::size_t cell = 0; cell < image.categories.size(); ++cell) {
    if (image.categories[cell] == 0 || cell % 160 == 159) continue;
    ++channel;
    continued += image.categories[cell + 1];
  }
  const auto all = simulate_patterns(image, grid, data, {}, {.realizations = 10});
  for (const auto& one : all) {
    for (const std::size_t cell : cells) found += (one[cell - 1] + one[cell + 1]) / 2.0;
  }
  EXPECT_NEAR(found / (all.size() * cells.size()), continued / channel, 0.04);
}

}  // namespace
}  // namespace isolith::test
