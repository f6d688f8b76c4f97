#include <numbers>

#include "base/error.h"
#include "base/text.h"
#include "formats/vtk/vtk_file.h"
#include "formats/vtk/vtk_sections.h"
#include "geometry/block_centres.h"
#include "geometry/orientation.h"
#include "geometry/surface.h"
#include "geometry/winding.h"

namespace isolith {
namespace {

/// The boxes of cells whose edges all run along the same three square axes. `edges` gives those that leave a
/// cell's first corner, or zeros if it is no box.
template <class Edges>
std::optional<BlockBoxes> vtk_boxes(std::size_t count, const Edges& edges) {
  BlockBoxes boxes;
  for (std::size_t cell = 0; cell < count; ++cell) {
    const std::array<Point, 3> own = edges(cell);
    if (cell == 0) {
      const Point first = unit_vector(own[0]), third = unit_vector(cross_product(own[0], own[1]));
      boxes.axes = {first, cross_product(third, first), third};
    }
    Point& size = boxes.sizes.emplace_back();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double length = norm(own[axis]);
      if (!std::isnormal(length) || !(std::abs(dot(own[axis], boxes.axes[axis])) > (1 - 1e-6) * length))
        return std::nullopt;
      size[axis] = round_to_digits(length, 8);
    }
  }
  return boxes;
}

/// Where the values are, and the cells' shapes if they are boxes that make no grid.
struct VtkPlaces {
  Targets places;
  std::optional<BlockBoxes> boxes{};
};

/// The cells of a structured dataset, or its points where those hold the values.
VtkPlaces structured_places(const VtkContent& vtk, bool of_cells, const MixedReader& in) {
  const Grid nodes{vtk.dimensions};
  const bool rectilinear = vtk.kind == "rectilinear_grid", listed = vtk.kind == "structured_grid";
  Grid grid{vtk.dimensions};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (nodes.size() == 0 || (rectilinear && vtk.coordinates[axis].size() != nodes.counts[axis]) ||
        (listed && vtk.points.size() != nodes.size()))
      throw in.fault("its coordinates do not suit its DIMENSIONS.");
    if (of_cells && grid.counts[axis] > 1) --grid.counts[axis];
  }
  const auto node = [&](std::size_t i, std::size_t j, std::size_t k) {
    if (listed) return vtk.points[nodes.index(i, j, k)];
    if (rectilinear) return Point{vtk.coordinates[0][i], vtk.coordinates[1][j], vtk.coordinates[2][k]};
    return vtk.origin + from_axes(vtk.direction, {vtk.spacing.x * i, vtk.spacing.y * j, vtk.spacing.z * k});
  };
  const auto centre = [&](std::size_t index) {
    const auto [i, j, k] = grid.ijk(index);
    const auto beyond = [&](std::size_t axis) { return nodes.counts[axis] - grid.counts[axis]; };
    return (node(i, j, k) + node(i + beyond(0), j + beyond(1), k + beyond(2))) * 0.5;
  };
  const auto [nx, ny, nz] = nodes.counts;
  const std::array edges{node(nx - 1, 0, 0) - node(0, 0, 0), node(0, ny - 1, 0) - node(0, 0, 0),
                         node(0, 0, nz - 1) - node(0, 0, 0)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (norm(edges[axis]) > 0)
      grid.cell[axis] = round_to_digits(norm(edges[axis]) / (nodes.counts[axis] - 1), 9);
  }
  grid.origin = relative(centre(0), {});
  grid.rotation = std::rint(std::atan2(-edges[0].y, edges[0].x) * 180e7 / std::numbers::pi) / 1e7 + 0.0;
  const auto regular = [&] {
    for (std::size_t i = 0; i < grid.size(); ++i) {
      if (!(norm(grid.position(centre(i)) - grid.position(grid.centre(i))) < 1e-4)) return false;
    }
    return true;
  };
  if (regular()) return {grid};
  std::vector<Point> centres(grid.size());
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = centre(i);
  const auto cell_edges = [&](std::size_t index) {
    const auto [i, j, k] = grid.ijk(index);
    const Point first = node(i, j, k);
    return std::array{node(i + 1, j, k) - first, node(i, j + 1, k) - first, node(i, j, k + 1) - first};
  };
  const bool solid = of_cells && std::ranges::min(nodes.counts) > 1;
  return {Targets(std::move(centres)), solid ? vtk_boxes(grid.size(), cell_edges) : std::nullopt};
}

VtkPlaces unstructured_places(const VtkContent& vtk, bool of_cells) {
  if (!of_cells) return {Targets(vtk.points)};
  std::vector<Point> places(vtk.cells.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (const auto corner : vtk.cells[i])
      places[i] = places[i] + vtk.points[corner] * (1.0 / vtk.cells[i].size());
  }
  auto boxes = vtk_boxes(places.size(), [&](std::size_t cell) -> std::array<Point, 3> {
    const bool voxel = vtk.cell_types[cell] == vtk_cell::voxel;
    if (vtk.cells[cell].size() != 8 || (!voxel && vtk.cell_types[cell] != vtk_cell::hexahedron)) return {};
    const auto edge = [&](std::size_t k) {
      return vtk.points[vtk.cells[cell][k]] - vtk.points[vtk.cells[cell][0]];
    };
    return {edge(1), edge(voxel ? 2 : 3), edge(4)};
  });
  // Unequal blocks may have evenly spaced centres.
  const auto is_like_first = [&](const Point& size) {
    return norm(size - boxes->sizes[0]) < 0.1 * norm(size);
  };
  const auto grid =
      !boxes || std::ranges::all_of(boxes->sizes, is_like_first) ? grid_in_order(places) : std::nullopt;
  if (grid) return {*grid};
  return {Targets(std::move(places)), std::move(boxes)};
}

bool is_vtk_face(double type) { return type >= vtk_cell::triangle && type <= vtk_cell::quad; }

void add_vtk_face(Surface& faces, double type, const std::vector<std::uint32_t>& corners) {
  if (type == vtk_cell::strip) {
    for (std::size_t k = 2; k < corners.size(); ++k)
      faces.triangles.push_back({corners[k - 2 + k % 2], corners[k - 1 - k % 2], corners[k]});
  } else if (type == vtk_cell::pixel && corners.size() == 4) {
    add_polygon(faces, std::array{corners[0], corners[1], corners[3], corners[2]});
  } else if (is_vtk_face(type)) {
    add_polygon(faces, corners);
  }
}

/// One for each name of the attribute "solid", or else one of all the faces.
std::vector<Solid> vtk_solids(const VtkContent& vtk, const std::string& name) {
  const auto owner = std::ranges::find(vtk.on_cells, "solid", &Column::name);
  const bool named = owner != vtk.on_cells.end() && owner->codes.size() == vtk.cells.size();
  std::vector<Solid> solids;
  for (const auto& label : named ? owner->labels : std::vector{name}) {
    Surface faces;
    for (std::size_t i = 0; i < vtk.cells.size(); ++i) {
      if (!named || owner->codes[i] == std::ssize(solids))
        add_vtk_face(faces, vtk.cell_types[i], vtk.cells[i]);
    }
    solids.push_back({label, consistently_wound(welded({vtk.points, std::move(faces.triangles)}))});
  }
  return solids;
}

}  // namespace

Dataset read_vtk(const std::filesystem::path& file, Progress& progress) {
  const std::string bytes = file_bytes(file);
  MixedReader in(bytes, file.string());
  VtkContent vtk = read_vtk_sections(in);
  if (!std::ranges::all_of(vtk.points, [](const Point& p) { return std::isfinite(squared_norm(p)); }))
    throw in.fault("a point is not a number.");
  if (vtk.cell_types.size() != vtk.cells.size())
    throw in.fault("it lacks the types of its cells; it is cut short or damaged.");
  const auto faces = std::ranges::count_if(vtk.cell_types, is_vtk_face);
  if (faces > 0 && std::ranges::max(vtk.cell_types) <= vtk_cell::quad) {
    if (faces < std::ssize(vtk.cells))
      progress.warn(
          fmt::format("{} has lines or points beside its faces; they are left out.", file.string()));
    return {.solids = vtk_solids(vtk, file.stem().string())};
  }

  const bool structured = vtk.kind.starts_with("structured") || vtk.kind == "rectilinear_grid";
  const bool of_cells =
      !vtk.on_cells.empty() || (vtk.on_points.empty() && (structured || !vtk.cells.empty()));
  if (of_cells && !vtk.on_points.empty())
    progress.warn(
        fmt::format("{} has values on cells and on points; only those on cells are read.", file.string()));
  VtkPlaces found = structured ? structured_places(vtk, of_cells, in) : unstructured_places(vtk, of_cells);
  Dataset content;
  content.objects.push_back({.places = std::move(found.places),
                             .columns = std::move(of_cells ? vtk.on_cells : vtk.on_points),
                             .name = file.stem().string()});
  BlockModel& object = content.objects[0];
  for (const auto& each : object.columns) {
    if (const std::size_t count = each.size(); count != object.places.size())
      throw in.fault(fmt::format("{} has {} values for {} places.", each.name, count, object.places.size()));
  }
  if (object.places.size() == 0) return {};
  if (found.boxes) add_box_columns(object, *found.boxes);
  return content;
}

}  // namespace isolith
