#include "mesh/solids.h"

#include <iterator>
#include <unordered_set>

#include "base/error.h"
#include "base/parallel.h"
#include "mesh/fault_gouge.h"
#include "mesh/interfaces.h"
#include "mesh/lattice_faults.h"
#include "mesh/lattice_strata.h"
#include "mesh/snapping.h"
#include "mesh/thin_walls.h"
#include "mesh/thinning.h"

namespace isolith {
namespace {

/// A flat box has thirty levels of cells that are lower than they are wide. Up to the maximum, it gets more
/// cells for that, so that they are no wider than cubes would be.
double default_cell_count(const Point& size, std::size_t samples) {
  constexpr double minimum = 40e3, maximum = 250e3, levels = 30;
  const double wanted = std::clamp(25.0 * samples, minimum, maximum);
  if (size.z == 0) return wanted / 4;
  const bool section = size.x == 0 || size.y == 0;
  const double cubes = section ? wanted / 4 : wanted;
  const double edge =
      section ? std::sqrt((size.x + size.y) * size.z / cubes) : std::cbrt(size.x * size.y * size.z / cubes);
  return std::min(maximum, cubes * std::max(1.0, levels * edge / size.z));
}

/// About how many cells the strata pass through, each counted apart.
double cells_on_strata(const Grid& grid, const Point& cell, std::span<const Strata> strata) {
  const Point size = box_size(grid);
  double cells = 0;
  for (const Strata& event : strata) {
    for (const Stratum& stratum : event.each) {
      const Point& pole = stratum.frame.pole();
      double area = size.x * size.y * size.z / cell_across(grid, size, pole);
      if (stratum.is_sheet && !stratum.pierced.empty()) {
        Box drilled;
        for (const Point& place : stratum.pierced) drilled.add(stratum.frame.local(place));
        area = std::min(area, drilled.size().x * drilled.size().y);
      }
      cells += area * cell_across(grid, cell, pole) / (cell.x * cell.y * cell.z);
    }
  }
  return cells;
}

/// Strata are smooth, and are followed at any resolution, so very many of them get wider cells.
Point widened_for_strata(const Grid& grid, Point cell, std::span<const Strata> strata) {
  constexpr double max_cells = 30e3, step = 1.25;
  const Point size = box_size(grid);
  while (cells_on_strata(grid, cell, strata) > max_cells && 8 * cell.x < size.x && 8 * cell.y < size.y)
    cell = {cell.x * step, cell.y * step, cell.z < cell.x ? cell.z : cell.z * step};
  return cell;
}

/// The marks of rocks that have no strata. The others need no finer lattice.
std::vector<RockMark> marks_outside(std::span<const Strata> strata, std::vector<RockMark> marks) {
  for (const Strata& event : strata) {
    for (const Stratum& stratum : event.each)
      std::erase_if(marks, [&](const RockMark& mark) { return mark.rock == stratum.rock; });
  }
  return marks;
}

/// Gives nodes and walls to the strata and to any thin cover, and returns those nodes. On the way it cuts the
/// lattice along any faults.
std::vector<Tetrahedra::Index> settle_strata(FieldLattice& lattice, std::span<const Strata> strata,
                                             const FaultNetwork* faults) {
  LatticeStrata layers(lattice, strata);
  layers.refine();
  const auto on_faults = faults ? cut_along_faults(lattice, *faults) : std::vector<Tetrahedra::Index>();
  std::vector<Tetrahedra::Index> nodes = layers.add_nodes();
  std::ranges::copy(add_cover_nodes(lattice), std::back_inserter(nodes));
  const auto guess = [&](Tetrahedra::Index from, Tetrahedra::Index to) {
    return layers.wall_between(from, to);
  };
  const auto partings = find_walls(lattice, nodes, {.guess = guess, .keep_partings = true});
  // So that a contact which a fault does not move leaves the same trace on both its walls.
  find_walls(lattice, on_faults);
  find_walls(lattice, partings);
  nodes.insert(nodes.end(), partings.begin(), partings.end());
  return nodes;
}

std::vector<RockMark> marks_of(const FieldLattice& lattice, std::span<const Intercept> intercepts) {
  std::vector<RockMark> marks;
  marks.reserve(intercepts.size());
  for (const auto& each : intercepts) {
    const Point place = lattice.from_world(each.middle);
    marks.push_back({place, each.rock, norm(lattice.from_world(each.middle + each.half) - place)});
  }
  return marks;
}

std::vector<ContactMark> marks_of(const FieldLattice& lattice, std::span<const Contact> contacts) {
  std::vector<ContactMark> marks;
  marks.reserve(contacts.size());
  for (const auto& each : contacts) {
    const Point place = lattice.from_world(each.place);
    marks.push_back({place, lattice.from_world(each.place + each.step) - place, {each.above, each.below}});
  }
  return marks;
}

/// Rounded to about a ten-millionth of a cell, which keeps files short. No two that facets use are then the
/// same, so that a reader who merges equal vertices still has closed solids.
std::vector<Point> world_vertices(const FieldLattice& lattice, std::vector<Point> vertices,
                                  std::span<const Facet> facets) {
  const Point cell = lattice.cell();
  const double digits = std::ceil(-std::log10(std::min({cell.x, cell.y, cell.z})));
  const double scale = std::pow(10, std::max({0.0, digits + 5, std::min(digits + 7, 7.0)}));
  const auto hash = [](const Point& p) { return std::hash<double>()(p.x + 1.618 * p.y + 2.718 * p.z); };
  std::unordered_set<Point, decltype(hash)> taken(facets.size(), hash);
  std::vector<bool> done(vertices.size());
  for (const Facet& facet : facets) {
    for (const auto corner : facet.corners) {
      if (done[corner]) continue;
      done[corner] = true;
      Point& vertex = vertices[corner] = rounded(lattice.to_world(vertices[corner]), scale);
      while (!taken.insert(vertex).second)
        vertex.x = std::max(vertex.x + 1 / scale, std::nextafter(vertex.x, Box::far));
    }
  }
  return vertices;
}

Mesh mesh_of_rock(int rock, std::span<const Facet> facets, std::span<const Point> vertices) {
  std::vector<Triangle> triangles;
  for (const Facet& facet : facets) {
    if (facet.back != rock && facet.front != rock) continue;
    Triangle& corners = triangles.emplace_back(facet.corners);
    if (facet.front == rock) std::swap(corners[1], corners[2]);
  }
  return mesh_of_triangles(std::move(triangles), vertices);
}

/// Vertices beside a fault may be welded, if they stay on any faces of the box. Those that pin a contact
/// stay.
MayWeld welding_at_faults(const FieldLattice& lattice, const std::vector<Point>& vertices) {
  if (lattice.tetrahedra.carried.empty()) return {};
  return [&lattice, &vertices](std::uint32_t from, std::uint32_t onto) {
    const Point &place = vertices[from], far = lattice.tetrahedra.far_corner();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const bool on_face = place[axis] < 1e-9 || place[axis] > far[axis] - 1e-9;
      if (on_face && std::abs(vertices[onto][axis] - place[axis]) > 1e-9) return false;
    }
    const auto location = lattice.tetrahedra.locate(place);
    const auto pin = lattice.pins.find(location.cell);
    return (pin == lattice.pins.end() || pin->second != place) &&
           std::ranges::any_of(lattice.tetrahedra.carried_at(location),
                               [](double level) { return std::abs(level) < 10 * FieldLattice::half_gouge; });
  };
}

std::vector<Solid> solids_of(const FieldLattice& lattice, std::span<const std::string> names,
                             std::span<const RockMark> marks) {
  Interfaces interfaces(lattice);
  std::vector<Facet> facets;
  const auto& cells = lattice.tetrahedra.cells();
  for (Tetrahedra::Index cell = 0; cell < cells.size(); ++cell) {
    if (cells[cell].is_leaf()) interfaces.cut(cell, facets);
  }
  std::vector<Point> vertices = interfaces.vertices(), places(marks.size());
  std::ranges::transform(marks, places.begin(), &RockMark::place);
  thin_out(vertices, interfaces.leeway(), facets, std::move(places), welding_at_faults(lattice, vertices));
  vertices = world_vertices(lattice, std::move(vertices), facets);
  std::vector<Solid> solids(names.size());
  parallel_for(names.size(), 1, [&](std::size_t k, std::size_t) {
    solids[k] = {names[k], mesh_of_rock(static_cast<int>(k), facets, vertices)};
  });
  return solids;
}

}  // namespace

Parameters parameters_of(SolidOptions& options) {
  return {parameter("solid-cell", options.solid_cell,
                    {.help = "The solids' resolution, whatever the blocks' size. By default 40,000 to "
                             "250,000 such cells fill the model's box, more for more samples",
                     .syntax = "DX,DY,DZ",
                     .unit = "coordinate units",
                     .limits = positive}),
          parameter("snap", options.snap, {.help = "Bend the solids through the logged contacts"})};
}

Point solid_cell_for(const Grid& grid, const SolidOptions& options, std::size_t samples,
                     std::span<const Strata> strata) {
  check_options(options);
  const Point size = box_size(grid);
  const auto& given = options.solid_cell;
  if (given.size() > 3) throw ParameterError("solid-cell", "takes one to three sizes, as in 10,10,5.");
  Point cell;
  if (given.empty()) {
    // Along an axis with one block, as for samples in plan, the model has no detail to show.
    Box box{{}, size};
    for (std::size_t axis = 0; axis < 3; ++axis) box.high[axis] *= grid.counts[axis] > 1 || grid.size() == 1;
    cell = choose_cell(box, default_cell_count(box.high, samples));
    for (std::size_t axis = 0; axis < 3; ++axis) cell[axis] = box.high[axis] > 0 ? cell[axis] : size[axis];
    cell = widened_for_strata(grid, cell, strata);
  } else {
    cell = {given[0], given[given.size() == 3 ? 1 : 0], given.back()};
  }
  double cells = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) cells *= std::max(8.0, size[axis] / cell[axis]);
  if (constexpr double max_cells = 30e6; cells > max_cells) {
    throw ParameterError(
        "solid-cell",
        fmt::format("the model's box would hold {:.3g} such cells, and the limit is {:.3g}. Give a "
                    "larger size or a smaller grid; thin bodies are followed at any size.",
                    cells, max_cells));
  }
  return cell;
}

Solids mesh_solids(const FieldFunction& fields, std::span<const std::string> names, const ModelSpace& space,
                   const Point& cell, Progress& progress, const LoggedRocks& logged,
                   std::span<const Strata> strata, const FaultNetwork* faults) {
  progress.start("Meshing solids", 4);
  FieldLattice lattice(fields, names.size(), space,
                       solid_cell_for(space.grid(), {.solid_cell = {cell.x, cell.y, cell.z}}), progress);
  const auto intercepts = marks_of(lattice, logged.intercepts);
  const auto contacts = marks_of(lattice, logged.contacts);
  progress.advance();
  lattice.refine_contacts();
  refine_at_marks(lattice, marks_outside(strata, intercepts));
  if (!contacts.empty()) refine_at_contacts(lattice, contacts);
  progress.advance();
  const auto settled = settle_strata(lattice, strata, faults);
  if (!strata.empty()) remove_crumbs(lattice, settled, intercepts);
  follow_thin_bodies(lattice, intercepts, settled);
  progress.advance();

  Solids result;
  if (!contacts.empty()) result.missed_contacts = snap(lattice, contacts, intercepts);
  for (const std::size_t i : result.missed_contacts) {
    if (!lattice.holds(contacts[i].place)) result.outside_contacts.push_back(i);
  }
  if (faults) close_gouge(lattice, *faults);
  result.missed_intercepts = missed_marks(lattice, intercepts);
  result.solids = solids_of(lattice, names, intercepts);
  result.evaluations = lattice.evaluations();
  progress.advance();
  return result;
}

}  // namespace isolith
