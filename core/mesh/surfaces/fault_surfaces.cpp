#include "mesh/surfaces/fault_surfaces.h"

#include <unordered_map>

#include "mesh/lattice_faults.h"
#include "mesh/thinning.h"

namespace isolith {
namespace {

/// The part of a mesh at which `wanted`, which takes many places at once, is true.
template <class Wanted>
Mesh clipped(Mesh mesh, const Wanted& wanted) {
  if (mesh.triangles.empty()) return mesh;
  const std::vector<bool> kept = wanted(mesh.vertices);
  const std::size_t first = mesh.vertices.size();
  std::unordered_map<std::uint64_t, std::uint32_t> on_edges;
  std::vector<Point> inside, outside;
  std::vector<Triangle> triangles;
  for (const Triangle& corners : mesh.triangles) {
    std::vector<std::uint32_t> outline;
    for (std::size_t i = 0; i < 3; ++i) {
      const std::uint32_t a = corners[i], b = corners[(i + 1) % 3];
      if (kept[a]) outline.push_back(a);
      if (kept[a] == kept[b]) continue;
      const auto [entry, added] = on_edges.try_emplace(edge_key(a, b), first + inside.size());
      outline.push_back(entry->second);
      if (!added) continue;
      inside.push_back(mesh.vertices[kept[a] ? a : b]);
      outside.push_back(mesh.vertices[kept[a] ? b : a]);
    }
    for (std::size_t i = 2; i < outline.size(); ++i)
      triangles.push_back({outline[0], outline[i - 1], outline[i]});
  }
  constexpr int halvings = 12;
  std::vector<Point> middles(inside.size());
  for (int halving = 0; !middles.empty(); ++halving) {
    for (std::size_t i = 0; i < middles.size(); ++i) middles[i] = (inside[i] + outside[i]) * 0.5;
    if (halving == halvings) break;
    const std::vector<bool> found = wanted(middles);
    for (std::size_t i = 0; i < middles.size(); ++i) (found[i] ? inside : outside)[i] = middles[i];
  }
  mesh.vertices.insert(mesh.vertices.end(), middles.begin(), middles.end());
  return mesh_of_triangles(std::move(triangles), mesh.vertices);
}

/// Without the slivers that the lattice leaves. Its rim keeps its shape.
Mesh thinned_inside(Mesh mesh) {
  constexpr double leeway = 0.01;  // in cells
  std::unordered_map<std::uint64_t, int> uses;
  std::vector<Facet> facets;
  facets.reserve(mesh.triangles.size());
  for (const Triangle& corners : mesh.triangles) {
    facets.push_back({corners});
    for (std::size_t i = 0; i < 3; ++i) ++uses[edge_key(corners[i], corners[(i + 1) % 3])];
  }
  std::vector<double> leeways(mesh.vertices.size(), leeway);
  for (const auto& [edge, count] : uses) {
    if (count != 2) leeways[edge >> 32] = leeways[static_cast<std::uint32_t>(edge)] = 0;
  }
  thin_out(mesh.vertices, std::move(leeways), facets, {}, [](std::uint32_t, std::uint32_t) { return true; });
  std::vector<Triangle> triangles(facets.size());
  std::ranges::transform(facets, triangles.begin(), &Facet::corners);
  return mesh_of_triangles(std::move(triangles), mesh.vertices);
}

/// Each place's side of one fault, and the place in the world.
template <class Take>
void for_sides(const FieldLattice& lattice, const FaultNetwork& faults, std::size_t fault,
               std::span<const Point> places, const Take& take) {
  const Targets world = lattice.targets_at(places);
  for (std::size_t i = 0; i < world.size(); ++i) take(i, faults.sides_at(world[i])[fault], world[i]);
}

}  // namespace

std::vector<Solid> fault_surfaces(const FaultNetwork& faults, const FieldFunction& fields,
                                  std::span<const std::size_t> faults_after, const ModelSpace& space,
                                  Progress& progress) {
  constexpr double cells = 250e3;
  const FieldFunction one_rock = [](const Targets& places, Progress&) {
    return FieldTable(places.size(), 1, 0);
  };
  FieldLattice lattice(one_rock, 1, space, choose_cell({{}, box_size(space.grid())}, cells), progress);
  cut_along_faults(lattice, faults);
  Progress quiet(cancel_only(progress));

  std::vector<Solid> surfaces;
  surfaces.reserve(faults.each.size());
  for (std::size_t k = 0; k < faults.each.size(); ++k) {
    Mesh mesh = mesh_of_triangles(lattice.faces_at(k, -FieldLattice::half_gouge), lattice.tetrahedra.nodes());
    mesh = clipped(std::move(mesh), [&](std::span<const Point> places) {
      std::vector<bool> within(places.size());
      for_sides(lattice, faults, k, places, [&](std::size_t i, const FaultSide& side, const Point&) {
        within[i] = faults.each[k].share_of_slip(side.local) > 0;
      });
      return within;
    });
    mesh = clipped(std::move(mesh), [&](std::span<const Point> places) {
      std::vector<bool> held(places.size());
      for (std::size_t i = 0; i < held.size(); ++i) held[i] = lattice.holds(places[i]);
      return held;
    });
    if (std::ranges::min(faults_after) <= k) {
      mesh = clipped(std::move(mesh), [&](std::span<const Point> places) {
        const FieldTable found = fields(lattice.targets_at(places), quiet);
        std::vector<bool> displaced(places.size());
        for (std::size_t i = 0; i < displaced.size(); ++i) {
          const int rock = nearest_rock_of(found.row(i));
          displaced[i] = rock == no_category || faults_after[rock] > k;
        }
        return displaced;
      });
    }
    mesh = thinned_inside(std::move(mesh));
    const Point& pole = faults.each[k].surface.frame().pole();
    for_sides(lattice, faults, k, mesh.vertices,
              [&](std::size_t i, const FaultSide& side, const Point& world) {
                // The lattice's fault is flat in each leaf, and the last step is onto the curved one.
                const double step = std::abs(side.over) < 0.1 * lattice.cell_along(pole) ? side.over : 0;
                mesh.vertices[i] = rounded(world - pole * step, 1e7);
              });
    surfaces.push_back({faults.each[k].name, std::move(mesh)});
  }
  return surfaces;
}

std::vector<Solid> fault_surfaces(const GeologicalModel& model, const ModelSpace& space, Progress& progress) {
  if (!model.faults()) return {};
  std::vector<std::size_t> after(model.rocks().size());
  for (std::size_t rock = 0; rock < after.size(); ++rock)
    after[rock] = model.faults_after(static_cast<int>(rock));
  return fault_surfaces(*model.faults(), model.fields(), after, space, progress);
}

}  // namespace isolith
