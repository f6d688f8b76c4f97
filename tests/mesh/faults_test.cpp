#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "analytic_strata.h"
#include "mesh/block_shares.h"
#include "mesh/surfaces/fault_surfaces.h"
#include "mesh/surfaces/stratum_map.h"
#include "mesh/surfaces/wall_surfaces.h"

namespace isolith {
namespace {

/// 1,000 by 600 by 300, from the origin.
const Grid faulted_box = Grid::parse("10,6,6,50,50,25,100,100,50");
constexpr double faulted_volume = 1000 * 600 * 300;
constexpr Point faulted_cell{50, 50, 25};

Fault plane_fault(const std::string& name, const Point& place, double dip, double direction, Slip slip) {
  return {name, FaultSurface({name, {place}, {{place, pole_of_dip(dip, direction)}}}), slip};
}

/// Level sheets in a host, and then the faults.
struct FaultedSheets {
  test::AnalyticStrata before;
  FaultNetwork faults;

  [[nodiscard]] Targets restored(const Targets& targets) const {
    std::vector<Point> places(targets.size());
    for (std::size_t i = 0; i < places.size(); ++i)
      places[i] = faults.restore(targets[i], faults.each.size()).place;
    return Targets(std::move(places));
  }
  [[nodiscard]] FieldFunction fields() const {
    return [this](const Targets& targets, Progress& progress) {
      return before.fields()(restored(targets), progress);
    };
  }
  [[nodiscard]] Strata strata() const {
    return {before.strata().each,
            [this](const Targets& targets) { return before.heights(restored(targets)); }};
  }
  /// As bodies, the sheets have only their fields.
  [[nodiscard]] std::vector<Solid> solids(bool as_strata = true) const {
    Progress progress;
    auto made = mesh_solids(fields(), std::vector<std::string>(before.rocks, "rock"), faulted_box,
                            faulted_cell, progress, {}, std::vector(as_strata ? 1 : 0, strata()), &faults)
                    .solids;
    double all = 0;
    for (const Solid& solid : made) {
      EXPECT_TRUE(is_closed(solid.mesh));
      all += volume(solid.mesh);
    }
    EXPECT_NEAR(all / faulted_volume, 1, 1e-8);
    return made;
  }
  [[nodiscard]] std::vector<Solid> surfaces() const {
    Progress progress;
    return fault_surfaces(faults, fields(), std::vector(before.rocks, faults.each.size()), faulted_box,
                          progress);
  }
};

test::AnalyticStrata level_sheet(double middle, double thickness) {
  return {{}, {{1, test::constant(middle), test::constant(thickness)}}};
}

const double sine = std::sin(radians(60)), tangent = std::tan(radians(60));

/// It dips at 60 degrees to the east, through x = 480 at an elevation of 150.
Fault east_dipping(double throw_down) {
  return plane_fault("F1", {480, 300, 150}, 60, 90, {throw_down / sine});
}

TEST(FaultedSolids, APlaneLayerHasItsVolumeAndAreaAndLiesOnThePlanes) {
  for (const auto& [thickness, drop, as_strata] :
       {std::tuple{70.0, 40.0, false}, {70.0, -90.0, true}, {0.5, 40.0, true}, {0.5, -7.0, true}}) {
    SCOPED_TRACE(fmt::format("{} thick, thrown {}", thickness, drop));
    const FaultedSheets model{level_sheet(160, thickness), {{east_dipping(drop)}}};
    const Mesh layer = model.solids(as_strata)[1].mesh;
    // The heave is missing from its length. Fins or teeth would add to its area.
    const double length = 1000 - drop / tangent, cut = 2 * std::min(std::abs(drop), thickness) / sine;
    EXPECT_NEAR(volume(layer) / (length * 600 * thickness), 1, 1e-3);
    EXPECT_NEAR(area(layer) / (2 * length * (600 + thickness) + 600 * (2 * thickness + cut)), 1, 3e-4);
    EXPECT_EQ(count_pieces(layer), std::abs(drop) < thickness ? 1 : 2);
    double worst = 0;
    for (const Point& p : layer.vertices) {
      if (std::min({p.x, 1000 - p.x, p.y, 600 - p.y}) < 1e-6) continue;
      const double over = model.faults.each[0].surface.over(p), middle = over > 0 ? 160 - drop : 160;
      worst = std::max(worst, std::min(std::abs(over), std::abs(std::abs(p.z - middle) - thickness / 2)));
    }
    EXPECT_LT(worst, 0.15);
  }
}

TEST(FaultedSolids, BlocksOnTheFaultHaveTheirExactShares) {
  const FaultedSheets model{level_sheet(175, 50), {{east_dipping(100)}}};
  const FieldTable shares = block_shares(model.solids(), faulted_box);
  // In the block from x = 400 to 500, the fault is at x = 480 at the layer's base.
  EXPECT_NEAR(shares(faulted_box.index(4, 2, 3), 1), (80 - 25 / tangent) / 100, 1e-3);
  EXPECT_NEAR(shares(faulted_box.index(5, 2, 1), 1), (120 - 75 / tangent) / 100, 1e-3);
}

TEST(FaultedSolids, ASeamIsInFourPiecesWhereFaultsCrossAndInThreeWhereOneEnds) {
  FaultedSheets model{level_sheet(160, 1),
                      {{east_dipping(40), plane_fault("F2", {500, 310, 160}, 90, 0, {25})}}};
  const Mesh crossed = model.solids()[1].mesh;
  EXPECT_EQ(count_pieces(crossed), 4);
  EXPECT_NEAR(volume(crossed) / (600 * (1000 - 40 / tangent)), 1, 2e-3);
  EXPECT_NEAR(
      area(crossed) / (2 * 600 * (1000 - 40 / tangent) + 4 * (1000 - 40 / tangent) + 1200 + 1200 / sine), 1,
      1e-3);

  model.faults.each[1].endings = {{0, true}};
  EXPECT_EQ(count_pieces(model.solids()[1].mesh), 3);
  // East of the first, whose middle is at x = 480.
  EXPECT_NEAR(area(model.surfaces()[1].mesh) / (520 * 300), 1, 1e-3);
}

TEST(FaultedSolids, ASeamStaysInOnePieceRoundAFaultThatDiesOut) {
  const Point centre{480, 300, 160};
  const FaultedSheets model{
      level_sheet(160, 1),
      {{plane_fault("F1", centre, 90, 90, {30, -90, {.centre = centre, .length = 400}})}}};
  const auto solids = model.solids();
  EXPECT_EQ(count_pieces(solids[1].mesh), 1);
  EXPECT_NEAR(volume(solids[1].mesh) / 6e5, 1, 0.03);
  EXPECT_NEAR(area(model.surfaces()[0].mesh) / (400 * 300), 1, 1e-3);
}

TEST(FaultedSolids, ACurvedFaultLeavesNoCrumbs) {
  FaultPicks picks{"F1"};
  for (int y = 0; y <= 600; y += 60) {
    for (const double z : {0, 150, 300})
      picks.places.push_back({500 + 60 * std::sin(y / 90.0) - 0.5 * z, 1.0 * y, z});
  }
  FaultedSheets model{level_sheet(200, 2), {{{"F1", FaultSurface(picks), {70}}}}};
  model.before.rocks = 3;
  model.before.sheets.push_back({2, test::constant(140), test::constant(40)});
  const auto solids = model.solids();
  EXPECT_EQ(count_pieces(solids[1].mesh), 2);
  EXPECT_EQ(count_pieces(solids[2].mesh), 2);
  const Mesh surface = model.surfaces()[0].mesh;
  for (const Point& p : surface.vertices) ASSERT_NEAR(model.faults.each[0].surface.over(p), 0, 1e-4);
}

TEST(FaultedSolids, SnappingToContactsOnTheFaultLeavesNoSpecks) {
  const FaultedSheets model{level_sheet(175, 50), {{east_dipping(100)}}};
  LoggedRocks logged;
  for (int k = 0; k < 10; ++k) {
    // Holes that pass from the host into the footwall's layer, logged up to 0.2 off the fault.
    const double z = 160 + 3 * k;
    logged.contacts.push_back({.place = {480 - (z - 150) / tangent, 30.0 + 57 * k, z + 0.04 * (k - 5)},
                               .above = 0,
                               .below = 1,
                               .step = {0, 0, -2}});
  }
  Progress progress;
  const Solids made = mesh_solids(model.fields(), std::vector<std::string>(2, "rock"), faulted_box,
                                  faulted_cell, progress, logged, {}, &model.faults);
  EXPECT_TRUE(made.missed_contacts.empty());
  EXPECT_EQ(count_pieces(made.solids[0].mesh), 1);
  EXPECT_EQ(count_pieces(made.solids[1].mesh), 2);
  EXPECT_NEAR(volume(made.solids[1].mesh) / ((1000 - 100 / tangent) * 600 * 50), 1, 1e-3);
}

TEST(FaultSurfaces, AnOlderOneIsOffsetAndBothEndUnderTheCover) {
  const FaultedSheets model{
      level_sheet(300, 100),
      {{plane_fault("F1", {480, 300, 150}, 90, 90, {50, 0}), plane_fault("F2", {200, 310, 0}, 90, 0, {25})}}};
  const FieldFunction fields = model.before.fields();
  Progress progress;
  const auto surfaces =
      fault_surfaces(model.faults, fields, std::vector<std::size_t>{2, 0}, faulted_box, progress);
  EXPECT_NEAR(area(surfaces[0].mesh) / (600 * 250), 1, 1e-3);
  EXPECT_NEAR(area(surfaces[1].mesh) / (1000 * 250), 1, 1e-3);
  // Left-lateral: the east side went north.
  for (const Point& p : surfaces[1].mesh.vertices) ASSERT_NEAR(p.y, p.x > 480 ? 360 : 310, 1e-4);
  for (const Triangle& t : surfaces[0].mesh.triangles) {
    const auto& at = surfaces[0].mesh.vertices;
    ASSERT_GT(cross_product(at[t[1]] - at[t[0]], at[t[2]] - at[t[0]]).x, -1e-6) << "it faces its footwall";
  }
}

TEST(FaultedStrata, WallsEndAtTheFaultAndMapsHaveItsGap) {
  for (const double drop : {60.0, -60.0}) {
    const FaultedSheets model{level_sheet(160, 2), {{east_dipping(drop)}}};
    const auto walls =
        wall_surfaces(model.strata(), model.solids(), faulted_box, faulted_cell, &model.faults)[0];
    EXPECT_NEAR(area(walls.base) / (600 * (1000 - drop / tangent)), 1, 5e-4);
    EXPECT_NEAR(area(walls.top) / (600 * (1000 - drop / tangent)), 1, 5e-4);

    Progress progress;
    const StratumMap map = map_stratum(model.strata(), 0, model.fields(), faulted_box, walls.base.vertices,
                                       progress, &model.faults);
    const double west = 480 - 10 / tangent, east = west + drop / tangent;
    for (std::size_t i = 0; i < map.nodes.size(); ++i) {
      const Point node = map.nodes.centre(i);
      if (std::min({node.x, 1000 - node.x, node.y, 600 - node.y, std::abs(node.x - west),
                    std::abs(node.x - east)}) < 1)
        continue;
      if (node.x > west && node.x < east)
        ASSERT_TRUE(std::isnan(map.true_thickness[i])) << node.x;
      else
        ASSERT_NEAR(map.true_thickness[i], 2, 0.01) << node.x;
    }
  }
}

}  // namespace
}  // namespace isolith
