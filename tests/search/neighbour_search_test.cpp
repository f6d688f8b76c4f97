#include "search/neighbour_search.h"

#include <atomic>

#include "geometry/tiles.h"
#include "support/brute_force.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

/// Gives how many targets found samples.
std::size_t expect_brute_force(const Samples& samples, const Targets& targets, const SearchOptions& options) {
  const NeighbourSearch search(samples.points, samples.holes, options);
  std::vector<std::vector<std::uint32_t>> expected;
  for (std::size_t i = 0; i < targets.size(); ++i)
    expected.push_back(test::brute_force_neighbours(samples, targets[i], options));
  test::for_each_instruction_set([&] {
    std::vector<std::vector<std::uint32_t>> found(targets.size());
    for_each_tile(targets, [&](const Tile& tile) {
      const Neighbours neighbours = search.find(tile.places);
      for (std::size_t i = 0; i < tile.targets.size(); ++i) {
        found[tile.targets[i]].insert(found[tile.targets[i]].end(), neighbours.of(i).begin(),
                                      neighbours.of(i).end());
      }
    });
    for (std::size_t i = 0; i < targets.size(); ++i) ASSERT_EQ(found[i], expected[i]) << "target " << i;
  });
  return std::ranges::count_if(expected, [](const auto& each) { return !each.empty(); });
}

const Samples search_holes = test::drill(20, 25, {120, 60, 20});

TEST(Search, UnequalCellsWithARotatedEllipsoidMatchBruteForce) {
  const Grid grid{{12, 11, 9}, {-5, 2, 1}, {10, 5, 2}, 15};
  const auto reached = expect_brute_force(
      search_holes, grid,
      {.radius = SearchRadius::parse("60,20,5; 30,20,10"), .min_samples = 3, .max_samples = 12});
  EXPECT_GT(reached, grid.size() / 3);
  EXPECT_LT(reached, grid.size());
}

TEST(Search, LimitsForOctantsAndHolesMatchBruteForce) {
  const Targets places(test::scatter(600, {140, 70, 30}, 2));
  const auto radius = SearchRadius::parse("100,50,20; 30,20,10");
  EXPECT_GT(
      expect_brute_force(search_holes, places, {.radius = radius, .max_per_octant = 2, .max_per_hole = 3}),
      500U);
  EXPECT_GT(expect_brute_force(search_holes, places, {.radius = radius, .max_samples = 7, .max_per_hole = 2}),
            500U);
  EXPECT_GT(expect_brute_force(search_holes, places, {.radius = radius, .max_samples = 9, .min_octants = 3}),
            50U);
}

TEST(Search, TiesGoToTheEarlierSample) {
  Samples lattice;
  const Grid nodes{{9, 8, 5}};
  for (std::size_t i = 0; i < nodes.size(); ++i) lattice.points.push_back(nodes.centre(i * 7 % nodes.size()));
  for (const int maximum : {1, 5, 40, 500}) {
    expect_brute_force(lattice, Grid{{12, 9, 3}, {-1, 0, 0}, {0.5, 1, 1.5}},
                       {.radius = SearchRadius::parse("4"), .max_samples = maximum});
  }
}

TEST(Search, SparseAndRepeatedTargetsAmongDenseSamplesMatchBruteForce) {
  auto places = test::scatter(100, {3000, 1000, 100}, 3);
  places.insert(places.end(), 30, places.front());
  expect_brute_force({.points = test::scatter(3000, {1000, 1000, 100})}, Targets(places),
                     {.radius = SearchRadius::parse("5000"), .max_samples = 4});
}

TEST(Search, ARadiusWithoutAnglesTurnsWithTheVariogram) {
  const Point axis{0.4698, 0.8138, 0.3420};
  const std::vector<Point> points{axis * 99, Point{axis.y, axis.x, axis.z} * 50,
                                  Point{axis.x, axis.y, -axis.z} * 20};
  const NeighbourSearch search(points, {}, {.radius = SearchRadius::parse("100,20,5")},
                               Anisotropy::parse("100,20,5; 30,20,0"));
  const auto found = search.find(std::vector{Point{}});
  EXPECT_EQ(found.counts[0], 1U);
  EXPECT_EQ(found.indices[0], 0U);
}

TEST(Search, RefusesLimitsThatCannotBeMet) {
  const auto error = [](const SearchOptions& options) {
    return test::input_error([&] { NeighbourSearch(search_holes.points, {}, options); });
  };
  EXPECT_THAT(error({.min_samples = 50}), testing::HasSubstr("--min-samples: 50 is more than the 40"));
  EXPECT_THAT(error({.max_per_hole = 2}), testing::HasSubstr("no hole names"));
}

}  // namespace
}  // namespace isolith
