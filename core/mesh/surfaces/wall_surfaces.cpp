#include "mesh/surfaces/wall_surfaces.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "mesh/model_space.h"

namespace isolith {
namespace {

/// The heights at a solid's vertices. One that lies on a fault has them on both sides of it.
struct VertexHeights {
  VertexHeights(const Strata& strata, const Mesh& mesh, const Grid& grid, const Point& cell,
                const FaultNetwork* faults)
      : first(mesh.vertices.size() + 1), on_faults(faults ? mesh.vertices.size() : 0) {
    std::vector<Point> places;
    for (std::size_t v = 0; v < mesh.vertices.size(); first[++v] = places.size()) {
      places.push_back(mesh.vertices[v]);
      const auto sides = faults ? faults->sides_at(mesh.vertices[v]) : std::vector<FaultSide>();
      for (std::size_t k = 0; k < sides.size(); ++k) {
        const Point& pole = faults->each[k].surface.frame().pole();
        const double length = cell_across(grid, cell, pole), over = sides[k].over;
        if (!(std::abs(over) < 0.05 * length)) continue;
        on_faults[v][k] = true;
        places.push_back(mesh.vertices[v] - pole * (over + std::copysign(1e-4 * length, over)));
      }
    }
    table = strata.heights(Targets(std::move(places)));
  }

  /// Of the vertex's rows, the one that is nearest a wall.
  [[nodiscard]] std::size_t row(std::size_t vertex, std::size_t wall) const {
    std::size_t best = first[vertex];
    for (std::size_t i = best + 1; i < first[vertex + 1]; ++i) {
      if (std::abs(table(i, wall)) < std::abs(table(best, wall))) best = i;
    }
    return best;
  }

  FieldTable table;
  std::vector<std::size_t> first;  ///< each vertex's first row
  std::vector<FaultWalls> on_faults;
};

/// Whether a triangle lies on a fault rather than along a stratum that has this pole.
bool is_on_fault(const Triangle& corners, const Point& normal, const Point& pole,
                 const VertexHeights& heights, const FaultNetwork& faults) {
  const auto& on = heights.on_faults;
  const FaultWalls shared = on[corners[0]] & on[corners[1]] & on[corners[2]];
  for (std::size_t k = 0; shared.any() && k < faults.each.size(); ++k) {
    if (shared[k] &&
        std::abs(dot(normal, faults.each[k].surface.frame().pole())) > std::abs(dot(normal, pole)))
      return true;
  }
  return false;
}

/// The mean distance of a triangle's corners from a wall, if that is no more than meshing accounts for.
/// `wall` is a column of the heights, and `cell` a cell's length along the pole.
std::optional<double> misfit_to_wall(const Triangle& corners, const VertexHeights& heights, std::size_t wall,
                                     double cell) {
  double misfit = 0, thickness = 0;
  for (const auto corner : corners) {
    const auto row = heights.table.row(heights.row(corner, wall));
    misfit += std::abs(row[wall]) / 3;
    thickness += (row[wall | 1] - row[(wall | 1) - 1]) / 3;
  }
  if (!(misfit < std::clamp(0.3 * thickness, 0.005 * cell, 0.15 * cell))) return {};
  return misfit;
}

}  // namespace

std::vector<StratumWalls> wall_surfaces(const Strata& strata, std::span<const Solid> solids, const Grid& grid,
                                        const Point& cell, const FaultNetwork* faults) {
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

    const VertexHeights heights(strata, mesh, grid, cell, faults);
    std::vector<std::vector<Triangle>> on_wall(heights.table.columns());
    for (const Triangle& corners : mesh.triangles) {
      const Point& first = mesh.vertices[corners[0]];
      const Point normal =
          cross_product(mesh.vertices[corners[1]] - first, mesh.vertices[corners[2]] - first);
      std::optional<std::pair<double, std::size_t>> nearest;
      for (const std::size_t s : own) {
        // The end of a stratum is square to its walls, and is no part of them.
        const double facing = dot(normal, strata.each[s].frame.pole());
        if (std::abs(facing) < 0.05 * norm(normal)) continue;
        if (faults && is_on_fault(corners, normal, strata.each[s].frame.pole(), heights, *faults)) continue;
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
