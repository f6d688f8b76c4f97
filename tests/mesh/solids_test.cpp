#include "mesh/solids.h"

#include <gtest/gtest.h>

#include <numbers>

#include "geometry/inside_solid.h"
#include "mesh/block_shares.h"
#include "mesh/sub_blocks.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using Formula = std::function<double(const Point& place, std::size_t rock)>;

std::vector<Solid> meshed(const Formula& formula, std::size_t rocks, const Grid& grid, const Point& cell) {
  const FieldFunction fields = [&](const Targets& targets, Progress&) {
    FieldTable table(targets.size(), rocks);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      for (std::size_t k = 0; k < rocks; ++k) table(i, k) = formula(targets[i], k);
    }
    return table;
  };
  Progress progress;
  return mesh_solids(fields, std::vector<std::string>(rocks, "rock"), grid, cell, progress).solids;
}

double ball(const Point& place, std::size_t rock) {
  return rock == 0 ? norm(place - Point{25.3, 24.9, 25.1}) - 20 : 0;
}

TEST(Solids, ASphereOf40CellsHasItsVolumeAndArea) {
  const auto solids = meshed(ball, 2, Grid::parse("5,5,5,5,5,5,10,10,10"), {1, 1, 1});
  EXPECT_TRUE(is_closed(solids[0].mesh));
  const double share = volume(solids[0].mesh) / (4 * std::numbers::pi * 8000 / 3);
  RecordProperty("share", std::to_string(share));
  EXPECT_NEAR(share, 1, 0.005);
  EXPECT_NEAR(area(solids[0].mesh) / (4 * std::numbers::pi * 400), 1, 0.005);
}

TEST(Solids, PiecesAreCountedWithoutTheirCavities) {
  const Formula two_balls = [](const Point& p, std::size_t rock) {
    return rock == 0 ? std::min(norm(p - Point{12, 12, 12}), norm(p - Point{35, 35, 35})) - 8 : 0;
  };
  const auto solids = meshed(two_balls, 2, Grid::parse("5,5,5,5,5,5,10,10,10"), {2, 2, 2});
  EXPECT_EQ(count_pieces(solids[0].mesh), 2);
  EXPECT_EQ(count_pieces(solids[1].mesh), 1);
}

TEST(Solids, ThreeRocksThatMeetAlongALineFillTheBox) {
  // The first is a wedge with its edge at x = 13, y = 22, where the others part.
  const Formula formula = [](const Point& p, std::size_t rock) {
    return rock == 0 ? 0 : 13 - p.x + (rock == 1 ? p.y - 22 : 22 - p.y);
  };
  const auto solids = meshed(formula, 3, Grid::parse("4,4,2,5,5,5,10,10,10"), {2.5, 2.5, 2.5});
  const std::array exact{169.0 * 20, (22 * 40 - 84.5) * 20, (18 * 40 - 84.5) * 20};
  double all = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_TRUE(is_closed(solids[k].mesh));
    EXPECT_NEAR(volume(solids[k].mesh) / exact[k], 1, 0.005);
    all += volume(solids[k].mesh);
  }
  EXPECT_NEAR(all / 32000, 1, 1e-9);
}

TEST(Solids, APlaneStaysFlatWhereItsFieldIsFarSteeperThanTheOthers) {
  const Formula formula = [](const Point& p, std::size_t rock) {
    return rock == 0 ? 0 : 1e4 * (13 - p.x) + (rock == 1 ? p.y - 22 : 22 - p.y);
  };
  const auto solids = meshed(formula, 3, Grid::parse("4,4,2,5,5,5,10,10,10"), {2.5, 2.5, 2.5});
  EXPECT_NEAR(volume(solids[0].mesh) / (13 * 40 * 20), 1, 0.001);
}

class RandomFields : public testing::TestWithParam<int> {};

TEST_P(RandomFields, GiveClosedSolidsWithoutGapsOrOverlaps) {
  const int seed = GetParam();
  const std::size_t rocks = 2 + seed % 5;
  const Grid grid = Grid::parse(seed % 2 == 0 ? "6,5,4,5,5,2,10,12,4" : "6,5,4,500005,7500005,2,10,12,4,30");
  const auto waves = test::scatter(3 * rocks, {3, 3, 3}, seed);
  const Formula formula = [&](const Point& place, std::size_t rock) {
    double sum = 0;
    for (std::size_t w = 3 * rock; w < 3 * rock + 3; ++w)
      sum += std::sin(dot(waves[w] - Point{1.5, 1.5, 1.5}, grid.position(place)) + w);
    // Steps make fields tie exactly.
    return seed % 3 == 0 ? std::round(2 * sum) : sum;
  };
  const auto solids = meshed(formula, rocks, grid, {5, 5, 2});
  std::vector<Point> probes;
  for (const Point& p : test::scatter(500, {6, 5, 4}, seed))
    probes.push_back(grid.centre(0) + grid.offset(p - Point{0.5, 0.5, 0.5}));
  std::vector<int> holders(probes.size());
  double all = 0;
  for (const Solid& solid : solids) {
    EXPECT_EQ(edge_faults(solid.mesh).unpaired, 0);
    EXPECT_GE(volume(solid.mesh), 0);
    all += volume(solid.mesh);
    const auto inside = inside_solid(solid.mesh, Targets(probes));
    for (std::size_t i = 0; i < probes.size(); ++i) holders[i] += inside[i] ? 1 : 0;
  }
  EXPECT_NEAR(all / (grid.size() * grid.cell_volume()), 1, 1e-9);
  EXPECT_EQ(holders, std::vector<int>(probes.size(), 1));
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomFields, testing::Range(0, 30));

TEST(PartialBlocks, UnderAPlaneAreExact) {
  const Grid grid = Grid::parse("4,1,1,5,5,5,10,10,10");
  const Formula formula = [](const Point& p, std::size_t rock) { return rock == 0 ? p.z - 1 - p.x / 5 : 0; };
  const FieldTable shares = block_shares(meshed(formula, 2, grid, {3, 3, 3}), grid);
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_NEAR(shares(i, 0), 0.2 + 0.2 * i, 1e-3);
    EXPECT_NEAR(shares(i, 0) + shares(i, 1), 1, 1e-9);
  }
}

TEST(SubBlocks, FillTheirParentsAndFollowASphere) {
  const Grid grid = Grid::parse("5,5,5,5,5,5,10,10,10");
  const auto solids = meshed(ball, 2, grid, {1, 1, 1});
  std::vector<int> parts(grid.size());
  double inside = 0;
  for (const SubBlock& box : sub_blocks(solids, grid, block_shares(solids, grid), {{10, 10, 10}})) {
    const int count = box.count[0] * box.count[1] * box.count[2];
    parts[box.parent] += count;
    if (box.rock == 0) inside += count;
  }
  EXPECT_EQ(parts, std::vector<int>(grid.size(), 1000));
  EXPECT_NEAR(inside / (4 * std::numbers::pi * 8000 / 3), 1, 0.005);
}

TEST(InsideSolid, SurvivesGapsAndTurnedFaces) {
  Mesh mesh = meshed(ball, 2, Grid::parse("5,5,5,5,5,5,10,10,10"), {2, 2, 2})[0].mesh;
  for (std::size_t i = 0; i < 20; ++i) {
    mesh.triangles.erase(mesh.triangles.begin() + 41 * i);
    std::swap(mesh.triangles[37 * i][0], mesh.triangles[37 * i][1]);
  }
  ASSERT_FALSE(is_closed(mesh));
  const Targets blocks = Grid::parse("50,50,50,0.5,0.5,0.5,1,1,1");
  const auto inside = inside_solid(mesh, blocks);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const double distance = ball(blocks[i], 0);
    if (std::abs(distance) > 0.5 && inside[i] != (distance < 0)) ++wrong;
  }
  EXPECT_EQ(wrong, 0);
}

}  // namespace
}  // namespace isolith
