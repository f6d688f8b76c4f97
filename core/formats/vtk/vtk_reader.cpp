// VTK's legacy format, as text or binary, up to version 5.1.
#include <charconv>
#include <numbers>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/mixed_reader.h"
#include "formats/vtk/vtk_file.h"
#include "geometry/block_centres.h"
#include "geometry/surface.h"

namespace isolith {
namespace {

std::string vtk_name(std::string_view word) {
  std::string name;
  for (std::size_t i = 0; i < word.size(); ++i) {
    unsigned code = 0;
    const bool escape = word[i] == '%' && i + 2 < word.size() &&
                        std::from_chars(&word[i + 1], &word[i + 1] + 2, code, 16).ptr == &word[i + 1] + 2;
    name += escape ? static_cast<char>(code) : word[i];
    if (escape) i += 2;
  }
  return name;
}

/// The sections of a file, as they stand.
struct VtkContent {
  std::string kind;
  std::array<std::size_t, 3> dimensions{};
  Point origin{}, spacing{1, 1, 1};
  std::array<std::vector<double>, 3> coordinates;
  std::vector<Point> points;
  std::vector<std::vector<std::uint32_t>> cells;
  std::vector<double> cell_types;
  std::vector<Column> on_points, on_cells;
  std::map<std::string, std::map<double, std::string>> legends;
};

class VtkSections {
 public:
  explicit VtkSections(MixedReader& in) : in_(&in) {
    if (in.line().find("vtk DataFile") == std::string_view::npos)
      throw in.fault("it is not a legacy VTK file, which starts with \"# vtk DataFile\".");
    static_cast<void>(in.line());
    if (lower_case(in.line()) == "binary") in.expect_binary(std::endian::big);
    while (next_heading()) read_section();
  }

  VtkContent content;

 private:
  bool next_heading() {
    words_ = in_->words();
    while (!words_.empty() && words_[0] == "METADATA") {
      while (!in_->line().empty()) continue;
      words_ = in_->words();
    }
    return !words_.empty();
  }
  [[nodiscard]] std::string_view word(std::size_t k) const {
    if (k >= words_.size()) throw in_->fault("a heading is incomplete; it is cut short or damaged.");
    return words_[k];
  }
  [[nodiscard]] Point triple() const {
    const auto at = [&](std::size_t k) { return to_number(word(k)).value_or(no_data); };
    const Point p{at(1), at(2), at(3)};
    if (std::isnan(squared_norm(p))) throw in_->fault(fmt::format("{} needs three numbers.", word(0)));
    return p;
  }
  std::vector<double> numbers(std::size_t count, std::string_view type) {
    return in_->numbers(count, in_->type(type));
  }

  void read_section() {
    const std::string key = lower_case(word(0));
    if (key == "dataset") {
      content.kind = lower_case(word(1));
    } else if (key == "dimensions") {
      content.dimensions = Grid::parse(fmt::format("{},{},{},0,0,0,1,1,1", word(1), word(2), word(3))).counts;
    } else if (key == "origin" || key == "spacing" || key == "aspect_ratio") {
      (key == "origin" ? content.origin : content.spacing) = triple();
    } else if (key == "x_coordinates" || key == "y_coordinates" || key == "z_coordinates") {
      content.coordinates[key[0] - 'x'] = numbers(in_->count(word(1)), word(2));
    } else if (key == "points") {
      const auto all = numbers(3 * in_->count(word(1)), word(2));
      for (std::size_t i = 0; i < all.size(); i += 3)
        content.points.push_back({all[i], all[i + 1], all[i + 2]});
    } else if (key == "cells" || key == "polygons" || key == "vertices" || key == "lines") {
      read_cells();
      if (key != "cells") content.cell_types.resize(content.cells.size(), key == "polygons" ? 7 : 1);
    } else if (key == "cell_types") {
      content.cell_types = numbers(in_->count(word(1)), "int");
    } else if (key == "point_data" || key == "cell_data") {
      attributes_ = key == "point_data" ? &content.on_points : &content.on_cells;
      rows_ = in_->count(word(1));
    } else if (key == "field") {
      read_field();
    } else if (key == "scalars" || key == "vectors" || key == "normals") {
      const std::string_view name = word(1), type = word(2);
      const std::size_t width = key != "scalars" ? 3 : words_.size() > 3 ? in_->count(word(3)) : 1;
      if (in_->next_is("LOOKUP_TABLE")) static_cast<void>(in_->line());
      read_array(name, width, rows_, type);
    } else {
      throw in_->fault(fmt::format("its section \"{:.40}\" cannot be read; save it without.", word(0)));
    }
  }

  void read_cells() {
    const std::size_t count = in_->count(word(1)), length = in_->count(word(2));
    std::vector<double> offsets;
    const bool apart = in_->next_is("OFFSETS");
    if (apart) {
      next_heading();
      offsets = numbers(count, word(1));
      next_heading();
    }
    const auto list = numbers(length, apart ? word(1) : "int");
    for (std::size_t cell = apart ? 1 : 0, at = 0; cell < count; ++cell) {
      const double corners = apart ? offsets[cell] - offsets[cell - 1] : at < length ? list[at++] : 0;
      if (!(corners >= 1 && corners <= static_cast<double>(length - at)))
        throw in_->fault("its list of cells is damaged.");
      auto& own = content.cells.emplace_back(static_cast<std::size_t>(corners));
      for (auto& corner : own) {
        if (!(list[at] >= 0 && list[at] < content.points.size()))
          throw in_->fault(
              fmt::format("a cell has point {}, but there are only {}.", list[at], content.points.size()));
        corner = static_cast<std::uint32_t>(list[at++]);
      }
    }
  }

  void read_field() {
    for (std::size_t left = in_->count(word(2)); left > 0; --left) {
      next_heading();
      read_array(word(0), in_->count(word(1)), in_->count(word(2)), word(3));
    }
  }

  void read_array(std::string_view name, std::size_t width, std::size_t rows, std::string_view type) {
    const auto all = numbers(width * rows, type);
    if (const std::size_t equals = name.find('=');
        !attributes_ && all.size() == 1 && equals != std::string_view::npos && !std::isnan(all[0]))
      content.legends[vtk_name(name.substr(0, equals))][all[0]] = vtk_name(name.substr(equals + 1));
    for (std::size_t k = 0; attributes_ && k < width; ++k) {
      std::vector<double> values(rows);
      for (std::size_t row = 0; row < rows; ++row) values[row] = all[row * width + k];
      Column attribute{.name = vtk_name(name), .numbers = std::move(values), .single = type == "float"};
      if (width > 1) attribute.name += fmt::format("_{}", k + 1);
      if (content.legends.contains(attribute.name)) attribute.label(content.legends[attribute.name]);
      attributes_->push_back(std::move(attribute));
    }
  }

  MixedReader* in_;
  std::vector<std::string_view> words_;
  std::vector<Column>* attributes_ = nullptr;
  std::size_t rows_ = 0;
};

/// The cells of a structured dataset, or its points where those hold the values.
Targets structured_places(const VtkContent& vtk, bool of_cells, const MixedReader& in) {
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
    return vtk.origin + Point{vtk.spacing.x * i, vtk.spacing.y * j, vtk.spacing.z * k};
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
  if (regular()) return grid;
  std::vector<Point> centres(grid.size());
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = centre(i);
  return Targets(std::move(centres));
}

Targets unstructured_places(const VtkContent& vtk, bool of_cells) {
  std::vector<Point> places = of_cells ? std::vector<Point>(vtk.cells.size()) : vtk.points;
  for (std::size_t i = 0; of_cells && i < places.size(); ++i) {
    for (const auto corner : vtk.cells[i])
      places[i] = places[i] + vtk.points[corner] * (1.0 / vtk.cells[i].size());
  }
  const auto grid = of_cells ? grid_in_order(places) : std::nullopt;
  return grid ? Targets(*grid) : Targets(std::move(places));
}

/// One for each name of the attribute "solid", or else one of all the faces.
std::vector<Solid> vtk_solids(const VtkContent& vtk, const std::string& name) {
  const auto owner = std::ranges::find(vtk.on_cells, "solid", &Column::name);
  const bool named = owner != vtk.on_cells.end() && owner->codes.size() == vtk.cells.size();
  std::vector<Solid> solids;
  for (const auto& label : named ? owner->labels : std::vector{name}) {
    Surface faces;
    for (std::size_t i = 0; i < vtk.cells.size(); ++i) {
      if (!named || owner->codes[i] == std::ssize(solids)) add_polygon(faces, vtk.cells[i]);
    }
    solids.push_back({label, welded({vtk.points, std::move(faces.triangles)})});
  }
  return solids;
}

}  // namespace

Dataset read_vtk(const std::filesystem::path& file, Progress& progress) {
  const std::string bytes = file_bytes(file);
  MixedReader in(bytes, file.string());
  VtkContent vtk = std::move(VtkSections(in).content);
  if (!std::ranges::all_of(vtk.points, [](const Point& p) { return std::isfinite(squared_norm(p)); }))
    throw in.fault("a point is not a number.");
  if (vtk.cell_types.size() != vtk.cells.size())
    throw in.fault("it lacks the types of its cells; it is cut short or damaged.");
  const auto is_face = [](double type) { return type == 5 || type == 7 || type == 9; };
  if (!vtk.cells.empty() && std::ranges::all_of(vtk.cell_types, is_face))
    return {.solids = vtk_solids(vtk, file.stem().string())};

  const bool structured = vtk.kind.starts_with("structured") || vtk.kind == "rectilinear_grid";
  const bool of_cells =
      !vtk.on_cells.empty() || (vtk.on_points.empty() && (structured || !vtk.cells.empty()));
  if (of_cells && !vtk.on_points.empty())
    progress.warn(
        fmt::format("{} has values on cells and on points; only those on cells are read.", file.string()));
  Dataset content;
  content.objects.push_back(
      {.places = structured ? structured_places(vtk, of_cells, in) : unstructured_places(vtk, of_cells),
       .columns = std::move(of_cells ? vtk.on_cells : vtk.on_points),
       .name = file.stem().string()});
  const BlockModel& object = content.objects[0];
  for (const auto& each : object.columns) {
    if (const std::size_t count = each.size(); count != object.places.size())
      throw in.fault(fmt::format("{} has {} values for {} places.", each.name, count, object.places.size()));
  }
  if (object.places.size() == 0) return {};
  return content;
}

}  // namespace isolith
