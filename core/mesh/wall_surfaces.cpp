#include "mesh/wall_surfaces.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "mesh/model_space.h"

namespace isolith {
namespace {

/// The mean distance of a triangle's corners from a wall, if that is no more than meshing accounts for.
/// `wall` is a column of the heights, and `cell` a cell's length along the pole.
std::optional<double> misfit_to_wall(const Triangle& corners, const FieldTable& heights, std::size_t wall,
                                     double cell) {
  double misfit = 0, thickness = 0;
  for (const auto corner : corners) {
    misfit += std::abs(heights(corner, wall)) / 3;
    thickness += (heights(corner, wall | 1) - heights(corner, (wall | 1) - 1)) / 3;
  }
  if (!(misfit < std::clamp(0.3 * thickness, 0.005 * cell, 0.15 * cell))) return {};
  return misfit;
}

}  // namespace

std::vector<StratumWalls> wall_surfaces(const Strata& strata, std::span<const Solid> solids, const Grid& grid,
                                        const Point& cell) {
  std::vector<StratumWalls> walls(strata.each.size());
  for (std::size_t rock = 0; rock < solids.size(); ++rock) {
    std::vector<std::size_t> own;
    std::vector<double> cells(walls.size());
    for (std::size_t s = 0; s < walls.size(); ++s) {
      if (strata.each[s].rock == static_cast<int>(rock)) own.push_back(s);
      cells[s] = cell_across(grid, cell, strata.each[s].frame.pole());
    }
    const Mesh& mesh = solids[rock].mesh;
    if (own.empty() || mesh.triangles.empty()) continue;

    const FieldTable heights = strata.heights(Targets(mesh.vertices));
    std::vector<std::vector<Triangle>> on_wall(heights.columns());
    for (const Triangle& corners : mesh.triangles) {
      const Point& first = mesh.vertices[corners[0]];
      const Point normal =
          cross_product(mesh.vertices[corners[1]] - first, mesh.vertices[corners[2]] - first);
      std::optional<std::pair<double, std::size_t>> nearest;
      for (const std::size_t s : own) {
        // The end of a stratum is square to its walls, and is no part of them.
        const double facing = dot(normal, strata.each[s].frame.pole());
        if (std::abs(facing) < 0.05 * norm(normal)) continue;
        const std::size_t wall = 2 * s + (facing > 0 ? 0 : 1);
        const auto misfit = misfit_to_wall(corners, heights, wall, cells[s]);
        if (misfit && (!nearest || *misfit < nearest->first)) nearest = {*misfit, wall};
      }
      if (nearest) on_wall[nearest->second].push_back(corners);
    }
    for (const std::size_t s : own) {
      walls[s] = {mesh_of_triangles(std::move(on_wall[2 * s]), mesh.vertices),
                  mesh_of_triangles(std::move(on_wall[2 * s + 1]), mesh.vertices)};
    }
  }
  return walls;
}

}  // namespace isolith
