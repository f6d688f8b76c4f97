#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "analytic_strata.h"
#include "geometry/inside_solid.h"
#include "mesh/surfaces/stratum_map.h"
#include "mesh/surfaces/wall_surfaces.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using test::AnalyticSheet;
using test::AnalyticStrata;
using test::constant;

/// 1,000 by 1,000 by 200, from the origin.
const Grid coal_field = Grid::parse("10,10,10,50,50,10,100,100,20");
constexpr Point wide_cell{50, 50, 10};

AnalyticSheet::Formula folded(double level) {
  return
      [level](double x, double y) { return level + 0.03 * x + 12 * std::sin(x / 170) * std::cos(y / 230); };
}

/// An ellipse of 350 by 250 that is 2 thick in the middle, and dips at 60 degrees.
AnalyticStrata steep_lens() {
  const auto thickness = [](double x, double y) {
    return 2 * (1 - x * x / (350 * 350) - y * y / (250 * 250));
  };
  return {PlaneFrame({500, 500, 300}, pole_of_dip(60, 110)), {{1, constant(0), thickness}}};
}
const Grid lens_box = Grid::parse("10,10,6,50,50,50,100,100,100");

ModelSpace under_hills(const Grid& grid, const std::function<double(const Point&)>& elevation,
                       double spacing) {
  const Grid posts = grid_over({{-50, -50, 0}, {1050, 1050, 0}}, {5, 5, 1});
  Surface ground{.raster = posts};
  for (std::size_t i = 0; i < posts.size(); ++i)
    ground.points.push_back(posts.centre(i) + Point{0, 0, elevation(posts.centre(i))});
  Progress progress;
  return {grid, ground, {spacing, spacing, 1}, progress};
}

void expect_closed_and_full(const std::vector<Solid>& solids, double whole) {
  double all = 0;
  for (const Solid& solid : solids) {
    EXPECT_TRUE(is_closed(solid.mesh));
    all += volume(solid.mesh);
  }
  EXPECT_NEAR(all / whole, 1, 1e-8);
}

TEST(ThinSolids, AFoldedSeamIsWholeAndCostsItsAreaHoweverThin) {
  for (const double thickness : {5.0, 0.5, 0.05}) {
    const auto solids =
        AnalyticStrata{{}, {{1, folded(80), constant(thickness)}}}.solids(coal_field, wide_cell);
    expect_closed_and_full(solids, 2e8);
    EXPECT_EQ(count_pieces(solids[1].mesh), 1);
    EXPECT_EQ(count_pieces(solids[0].mesh), 2) << "the seam has a hole";
    EXPECT_NEAR(volume(solids[1].mesh) / (1e6 * thickness), 1, 0.03) << thickness;
    EXPECT_LT(solids[1].mesh.triangles.size(), 30 * 400) << thickness;
  }
}

TEST(ThinSolids, SeamsInOneCellKeepTheirPartings) {
  for (const bool one_rock : {true, false}) {
    AnalyticStrata seams{.rocks = one_rock ? 2U : 4U};
    for (int k = 0; k < 3; ++k)
      seams.sheets.push_back({one_rock ? 1 : 1 + k, folded(80 + 1.5 * k), constant(1)});
    const auto solids = seams.solids(coal_field, wide_cell);
    expect_closed_and_full(solids, 2e8);
    EXPECT_EQ(count_pieces(solids[0].mesh), 4);
    EXPECT_EQ(count_pieces(solids[1].mesh), one_rock ? 3 : 1);
    EXPECT_NEAR((2e8 - volume(solids[0].mesh)) / 3e6, 1, 0.02);
  }
}

TEST(ThinSolids, ASteepLensPinchesOutWithTheVolumeOfItsParaboloid) {
  const auto solids = steep_lens().solids(lens_box, {25, 25, 25});
  expect_closed_and_full(solids, 6e8);
  EXPECT_EQ(count_pieces(solids[1].mesh), 1);
  EXPECT_NEAR(volume(solids[1].mesh) / (std::numbers::pi * 350 * 250), 1, 0.02);
}

TEST(ThinSolids, HoldTheMiddlesOfTheirIntercepts) {
  const AnalyticStrata seam{{}, {{1, folded(80), constant(0.1)}}};
  std::vector strata{seam.strata()};
  LoggedRocks logged;
  for (const Point& collar : test::scatter(60, {1000, 1000, 0}, 1)) {
    strata[0].each[0].pierced.push_back({collar.x, collar.y, folded(80)(collar.x, collar.y)});
    logged.intercepts.push_back({strata[0].each[0].pierced.back(), 1, {0, 0, 0.05}});
  }
  Progress progress;
  const Solids made = mesh_solids(seam.fields(), std::vector<std::string>(2, "rock"), coal_field, wide_cell,
                                  progress, logged, strata);
  EXPECT_TRUE(made.missed_intercepts.empty());
  EXPECT_EQ(inside_solid(made.solids[1].mesh, Targets(strata[0].each[0].pierced)), std::vector(60, true));
}

TEST(ThinSolids, ACrumbIsKeptOnlyWhereAHoleLoggedIt) {
  const Point crumb{823, 511, 84};
  const auto thickness = [&](double x, double y) {
    return std::max(1 - x / 500, 0.2 - std::hypot(x - crumb.x, y - crumb.y) / 100);
  };
  const AnalyticStrata seam{{}, {{1, constant(crumb.z), thickness}}};
  std::vector strata{seam.strata()};
  strata[0].each[0].pierced = {crumb};
  for (const bool logged : {false, true}) {
    Progress progress;
    const Solids made = mesh_solids(seam.fields(), std::vector<std::string>(2, "rock"), coal_field, wide_cell,
                                    progress, {std::vector<Intercept>(logged ? 1 : 0, {crumb, 1})}, strata);
    EXPECT_EQ(count_pieces(made.solids[1].mesh), logged ? 2 : 1);
  }
}

TEST(ThinSolids, ACoverFarThinnerThanACellIsWhole) {
  const auto hills = [](const Point& p) { return 120 + 30 * std::sin(p.x / 150) * std::sin(p.y / 190); };
  const FieldFunction fields = [&](const Targets& targets, Progress&) {
    FieldTable table(targets.size(), 2, 0);
    for (std::size_t i = 0; i < targets.size(); ++i) table(i, 1) = hills(targets[i]) - 2 - targets[i].z;
    return table;
  };
  Progress progress;
  const Mesh soil = mesh_solids(fields, std::vector<std::string>(2, "rock"),
                                under_hills(coal_field, hills, 20), {20, 20, 20}, progress)
                        .solids[1]
                        .mesh;
  EXPECT_TRUE(is_closed(soil));
  EXPECT_EQ(count_pieces(soil), 1);
  EXPECT_NEAR(volume(soil) / 2e6, 1, 0.03);
}

TEST(ThinSolids, ManyStrataGetWiderCellsButAsManyLevels) {
  const AnalyticStrata seams{{}, std::vector<AnalyticSheet>(30, {1, constant(0), constant(1)})};
  const Point plain = solid_cell_for(coal_field, {}, 10'000),
              wide = solid_cell_for(coal_field, {}, 10'000, std::vector{seams.strata()});
  EXPECT_GT(wide.x, 2 * plain.x);
  EXPECT_EQ(wide.z, plain.z);
}

TEST(WallSurfaces, LieOnTheWallsAndEndWhereTheSeamIsEroded) {
  // The seam rises through level ground at x = 600.
  const auto rising = [](double x, double) { return 60 + 0.1 * x; };
  const AnalyticStrata seams{{}, {{1, rising, constant(1)}, {1, constant(30), constant(2)}}};
  const ModelSpace space = under_hills(
      coal_field, [](const Point&) { return 120.0; }, 50);
  const auto walls = wall_surfaces(seams.strata(), seams.solids(space, wide_cell), coal_field, wide_cell);
  EXPECT_NEAR(area(walls[0].top) / (595e3 * std::hypot(1, 0.1)), 1, 0.015);
  EXPECT_NEAR(area(walls[0].base) / (605e3 * std::hypot(1, 0.1)), 1, 0.015);
  EXPECT_NEAR(area(walls[1].top) / 1e6, 1, 1e-3);
  for (const Point& vertex : walls[1].top.vertices) ASSERT_NEAR(vertex.z, 31, 0.05);
  for (const Point& vertex : walls[1].base.vertices) ASSERT_NEAR(vertex.z, 29, 0.05);
}

TEST(StratumMap, InPlanGivesTheTrueThicknessThatErosionLeaves) {
  const auto rising = [](double x, double) { return 20 + 0.15 * x; };
  const AnalyticStrata seam{{}, {{1, rising, constant(20)}}};
  const ModelSpace space = under_hills(
      coal_field, [](const Point&) { return 120.0; }, 50);
  Progress progress;
  const StratumMap map =
      map_stratum(seam.strata(), 0, seam.fields(), space, std::vector<Point>{{}, {1000, 1000, 0}}, progress);
  ASSERT_TRUE(map.plane.is_level());
  for (std::size_t i = 0; i < map.nodes.size(); ++i) {
    const Point node = map.nodes.centre(i);
    const double top = std::min(120.0, rising(node.x, 0) + 10), left = top - (rising(node.x, 0) - 10);
    if (left < 0 || std::max(node.x, node.y) > 1000) {
      ASSERT_TRUE(std::isnan(map.true_thickness[i]));
    } else if (left > 0.1) {
      ASSERT_NEAR(map.true_thickness[i], left / std::hypot(1, 0.15), 0.02);
      ASSERT_NEAR(map.tops[i].z, top, 0.02);
    }
  }
}

TEST(StratumMap, OfASteepSheetIsInItsOwnPlane) {
  const AnalyticStrata lens = steep_lens();
  const std::vector extent{lens.frame.world({-400, -300, 0}), lens.frame.world({400, 300, 0})};
  Progress progress;
  const StratumMap map = map_stratum(lens.strata(), 0, lens.fields(), lens_box, extent, progress);
  double sum = 0;
  for (std::size_t i = 0; i < map.nodes.size(); ++i) {
    const Point at = lens.frame.local(map.plane.world(map.nodes.centre(i)));
    if (std::isnan(map.true_thickness[i])) continue;
    ASSERT_NEAR(map.true_thickness[i], lens.sheets[0].thickness(at.x, at.y), 1e-3);
    sum += map.true_thickness[i] * map.nodes.cell.x * map.nodes.cell.y;
  }
  EXPECT_NEAR(sum / (std::numbers::pi * 350 * 250), 1, 0.002);
}

}  // namespace
}  // namespace isolith
