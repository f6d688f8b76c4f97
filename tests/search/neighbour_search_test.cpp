#include "search/neighbour_search.h"

#include <atomic>

#include "geometry/tiles.h"
#include "search/trend_search.h"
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

/// Limits that bind alone and together, with octants that hold fewer and more than are wanted.
std::vector<SearchOptions> limited_searches(const char* radii) {
  const auto radius = SearchRadius::parse(radii);
  std::vector<SearchOptions> searches;
  for (const auto& [samples, octant, hole] : {std::array{12, 0, 1},
                                              {20, 0, 3},
                                              {24, 3, 0},
                                              {10, 4, 0},
                                              {16, 2, 3},
                                              {9, 3, 2},
                                              {30, 1, 1},
                                              {6, 6, 6},
                                              {900, 20, 7}}) {
    searches.push_back({radius, 2, samples, octant, octant == 3 ? 3 : 0, hole});
  }
  return searches;
}

TEST(Search, LimitsSettleTiesByTheEarlierSample) {
  Samples lattice;
  const Grid nodes{{4, 3, 18}, {}, {3, 3, 0.5}};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    lattice.points.push_back(nodes.centre(i * 7 % nodes.size()));
    lattice.holes.push_back(static_cast<int>(i * 7 % 12));
  }
  for (const SearchOptions& options : limited_searches("6"))
    EXPECT_GT(expect_brute_force(lattice, Grid{{7, 3, 3}, {-1.5, 0, -1}, {1.5, 1.5, 2.25}}, options), 20U);
}

TEST(Search, AnEllipsoidForEachPlaceAndALeftOutHoleMatchBruteForce) {
  const Samples samples = test::drill(14, 20, {120, 60, 20});
  const auto places = test::scatter(43, {140, 70, 30}, 4), angles = test::scatter(43, {360, 90, 90}, 5);
  for (SearchOptions options : limited_searches("100,60,30")) {
    const TrendSearch search(samples.points, samples.holes, options, {});
    std::vector<Metric> metrics;
    std::vector<int> left_out;
    std::vector<std::vector<std::uint32_t>> expected;
    for (std::size_t i = 0; i < places.size(); ++i) {
      options.radius->ellipsoid.angles = {angles[i].x, angles[i].y, angles[i].z};
      metrics.push_back(options.radius->ellipsoid.shape().metric());
      left_out.push_back(static_cast<int>(i % 16) - 1);
      Samples moved = samples;
      for (std::size_t j = 0; j < moved.size(); ++j)
        moved.points[j].z += moved.holes[j] == left_out[i] ? 1e3 : 0;
      expected.push_back(test::brute_force_neighbours(moved, places[i], options));
    }
    test::for_each_instruction_set([&] {
      const Neighbours found = search.find(places, metrics, left_out);
      for (std::size_t i = 0; i < places.size(); ++i)
        ASSERT_EQ(std::vector(found.of(i).begin(), found.of(i).end()), expected[i]) << "place " << i;
    });
    for (std::size_t i = 0; i < places.size(); i += 6) {
      std::ranges::sort(expected[i], {}, [&](std::uint32_t sample) {
        return norm(metrics[i](samples.points[sample] - places[i]));
      });
      EXPECT_EQ(search.find(places[i], metrics[i], left_out[i]), expected[i]) << "place " << i;
    }
  }
}

TEST(Search, ASampleOfNoHoleIsAHoleOfItsOwn) {
  const std::vector<Point> points{{1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {4, 0, 0}, {5, 0, 0}};
  const NeighbourSearch search(points, std::vector{0, -1, 0, -1, -1}, {.max_samples = 3, .max_per_hole = 1});
  EXPECT_THAT(search.find(std::vector<Point>(3), std::vector{-1, 0, 1}).indices,
              testing::ElementsAre(0, 1, 3, 1, 3, 4, 0, 1, 3));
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
