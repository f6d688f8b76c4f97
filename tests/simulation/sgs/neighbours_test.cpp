#include "ensemble.h"
#include "simulation/sequential/path.h"
#include "simulation/sequential/site_search.h"

namespace isolith::test {
namespace {

Targets holed_grid() {
  const Grid grid{{21, 17, 6}, {}, {10, 5, 2}};
  std::vector<bool> mask(grid.size());
  for (std::size_t cell = 0; cell < mask.size(); ++cell)
    mask[cell] = cell % 7 != 0 && cell % 21 < 18 - cell / 357;
  return {grid, mask};
}

TEST(SgsPath, VisitsEveryActiveNodeOnceAndCoarseGridsFirst) {
  for (const auto& targets : {holed_grid(), Targets(points_in_box(1500, {9, 9, 9}, 1))}) {
    Progress progress;
    const auto sites = sequential::place_sites({}, targets, {}, {}, {}, progress);
    const auto path = sequential::random_path(sites, 3, Random(1, 0, Purpose::sgs_path));
    std::vector<int> visits(targets.size()), spacings;
    for (const auto node : path) {
      ++visits[sites.targets[node]];
      if (!targets.grid()) continue;
      const auto at = targets.grid()->ijk(targets.cell(sites.targets[node]));
      const auto on_grid = [&](int step) { return at[0] % step + at[1] % step + at[2] % step == 0; };
      spacings.push_back(on_grid(4) ? 4 : on_grid(2) ? 2 : 1);
    }
    EXPECT_THAT(visits, testing::Each(1));
    EXPECT_TRUE(std::is_sorted(spacings.rbegin(), spacings.rend()));
    EXPECT_NE(path, sequential::random_path(sites, 3, Random(1, 1, Purpose::sgs_path)));
  }
}

/// Compares distances, since any of several equally far nodes may be the last one.
void expect_brute_force_nodes(const Targets& targets, const char* radius) {
  const SequentialOptions options{.search = {.radius = SearchRadius::parse(radius)}, .max_nodes = 7};
  const auto samples = skewed_samples(20, {120, 80, 8}).samples;
  Progress progress;
  const auto sites = sequential::place_sites(samples, targets, {}, options, {}, progress);
  const auto path = sequential::random_path(sites, 3, Random(4, 0, Purpose::sgs_path));
  const sequential::Lattice lattice(sites, 2);  // so short that the trees are needed too
  const sequential::SiteSearch search(sites, lattice, path, 7, {});
  const auto found = search.find(0, path.size());

  const auto places = options.search.radius->ellipsoid.metric()(sites.places, {});
  std::vector<std::size_t> earlier;
  for (auto site = sites.nodes; site < sites.nodes_and_assigned; ++site) earlier.push_back(site);
  for (std::size_t i = 0; i < path.size(); earlier.push_back(path[i++])) {
    if (i > 150 && i % 11 != 0) continue;
    std::vector<double> expected, actual;
    for (const auto site : earlier) expected.push_back(norm(places[site] - places[path[i]]));
    std::erase_if(expected, [](double distance) { return distance > 1; });
    std::sort(expected.begin(), expected.end());
    expected.resize(std::min<std::size_t>(7, expected.size()));
    for (const auto site : found.of(i)) {
      if (site < sites.nodes_and_assigned) actual.push_back(norm(places[site] - places[path[i]]));
    }
    ASSERT_THAT(actual, testing::Pointwise(testing::DoubleNear(1e-9), expected)) << radius << ", node " << i;
  }
}

TEST(SgsSearch, FindsTheNodesThatBruteForceFindsInWorldUnits) {
  for (const char* radius : {"400,80,20; 30,20,0", "45,21,5; 30,20,10"}) {
    expect_brute_force_nodes(holed_grid(), radius);
    expect_brute_force_nodes(Targets(points_in_box(800, {200, 80, 10}, 2)), radius);
  }
}

TEST(SgsSearch, KeepsSeparateLimitsForSamplesAndNodes) {
  const auto samples = skewed_samples(300, {200, 80, 10}).samples;
  for (const bool no_assign : {false, true}) {
    const SequentialOptions options{
        .search = {.max_samples = 5, .max_per_octant = 2}, .max_nodes = 4, .no_assign = no_assign};
    Progress progress;
    const auto sites = sequential::place_sites(samples, holed_grid(), {}, options, {}, progress);
    const sequential::Lattice lattice(sites, 4);
    const sequential::SiteSearch search(
        sites, lattice, sequential::random_path(sites, 1, Random(1, 0, Purpose::sgs_path)), 4, {});
    const auto found = search.find(4, 400);
    for (std::size_t i = 0; i < found.nodes.size(); ++i) {
      std::array<int, 8> octants{};
      int nodes = 0;
      for (const auto site : found.of(i)) {
        const Point h = sites.places[site] - sites.places[found.nodes[i]];
        ++(site < sites.nodes ? nodes : octants[octant_of(Anisotropy{}.metric()(h))]);
      }
      ASSERT_EQ(nodes, 4);
      ASSERT_LE(found.of(i).size(), 9);
      ASSERT_GE(found.of(i).size(), 6);
      ASSERT_THAT(octants, testing::Each(testing::Le(2)));
    }
  }
}

}  // namespace
}  // namespace isolith::test
