#include <zlib.h>

#include <nlohmann/json.hpp>
#include <numbers>
#include <set>
#include <tuple>

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"
#include "data/block_boxes.h"
#include "formats/files/binary_numbers.h"
#include "formats/files/mixed_reader.h"
#include "formats/omf/omf_file.h"
#include "formats/omf/omf_layout.h"
#include "geometry/node_mesh.h"
#include "geometry/orientation.h"
#include "geometry/winding.h"

namespace isolith {
namespace {

class OmfInput {
 public:
  using Json = nlohmann::ordered_json;

  OmfInput(std::string_view bytes, std::string source) : bytes_(bytes), source_(std::move(source)) {
    if (bytes.starts_with("PK")) throw fault("it is OMF 2, or another zip file; export it as OMF 1.");
    if (!bytes.starts_with(omf_magic)) throw fault("it is not an OMF 1 file.");
    const auto start = bytes.size() < omf_header_size
                           ? bytes.size()
                           : binary_number<std::uint64_t>(&bytes[omf_json_start_at]);
    if (start >= bytes.size()) throw fault("it is cut short.");
    registry_ = Json::parse(std::string(bytes.substr(start)));
    std::string uid;
    for (std::size_t i = 0; i < 16; ++i)
      uid += fmt::format("{}{:02x}", i >= 4 && i <= 10 && i % 2 == 0 ? "-" : "",
                         static_cast<unsigned char>(bytes[omf_project_at + i]));
    const Json& project = registry_.at(uid);
    for (const auto& element : project.at("elements"))
      read_element(object(element), point(project, "origin"));
  }

  Dataset content;
  Findings left_out;

 private:
  [[nodiscard]] InputError fault(const std::string& cause) const {
    return InputError(source_ + ": " + cause);
  }
  [[nodiscard]] const Json& object(const Json& uid) const { return registry_.at(uid.get<std::string>()); }
  static std::string type_of(const Json& each) { return each.at("__class__").get<std::string>(); }
  static Point point(const Json& owner, const std::string& key) {
    if (!owner.contains(key)) return {};
    const auto at = owner[key].get<std::array<double, 3>>();
    return {at[0], at[1], at[2]};
  }

  [[nodiscard]] std::vector<double> numbers(const Json& array) const {
    const Json& index = array.at("array");
    const auto start = index.at("start").get<std::size_t>(), length = index.at("length").get<std::size_t>();
    const auto dtype = index.at("dtype").get<std::string>();
    if (start > bytes_.size() || length > bytes_.size() - start || (dtype != "<i8" && dtype != "<f8"))
      throw fault("an array is damaged.");
    // The file does not give the size of the unpacked array.
    std::string plain;
    int status = Z_BUF_ERROR;
    for (std::size_t room = 8 * length + 64; status == Z_BUF_ERROR; room *= 4) {
      plain.resize(room);
      uLongf size = room;
      status = uncompress(reinterpret_cast<Bytef*>(plain.data()), &size,
                          reinterpret_cast<const Bytef*>(bytes_.data() + start), length);
      plain.resize(size);
      if (size < room) break;
    }
    if (status != Z_OK) throw fault("an array is damaged.");
    std::vector<double> values(plain.size() / 8);
    const bool whole = dtype == "<i8";
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = whole ? static_cast<double>(binary_number<std::int64_t>(&plain[8 * i]))
                        : binary_number<double>(&plain[8 * i]);
    return values;
  }

  [[nodiscard]] std::vector<Point> vertices(const Json& geometry, const Point& origin) const {
    const auto all = numbers(object(geometry.at("vertices")));
    if (!std::ranges::all_of(all, [](double at) { return std::isfinite(at); }))
      throw fault("a vertex is not a number.");
    std::vector<Point> points(all.size() / 3);
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = origin + Point{all[3 * i], all[3 * i + 1], all[3 * i + 2]};
    return points;
  }

  template <std::size_t Corners>
  [[nodiscard]] std::vector<std::array<std::uint32_t, Corners>> cells(const Json& uid,
                                                                      std::size_t points) const {
    const auto all = numbers(object(uid));
    std::vector<std::array<std::uint32_t, Corners>> list(all.size() / Corners);
    for (std::size_t i = 0; i < list.size() * Corners; ++i) {
      if (!(all[i] >= 0 && all[i] < points))
        throw fault(fmt::format("vertex {} is used, but there are only {}.", all[i], points));
      list[i / Corners][i % Corners] = static_cast<std::uint32_t>(all[i]);
    }
    return list;
  }

  /// Categories may have legends of descriptions, densities and so on. Their names are the one that tells
  /// most of them apart in words; of equals, one that is called so, or else the first.
  [[nodiscard]] std::map<double, std::string> category_names(const Json& data) const {
    std::map<double, std::string> best;
    std::tuple<std::size_t, std::size_t, bool> best_rank{};
    for (const auto& each : data.at("legends")) {
      const Json& values = object(object(each).at("values"));
      if (type_of(values) == "ColorArray") continue;
      std::map<double, std::string> legend;
      std::set<std::string> different;
      double code = 0;
      for (const auto& entry :
           type_of(values) == "ScalarArray" ? Json(numbers(values)) : values.at("array")) {
        const std::string text = entry.is_number() ? fmt::format("{}", entry.get<double>())
                                 : entry.is_null() ? ""
                                                   : entry.get<std::string>();
        if (!trim(text).empty()) different.insert(legend[code] = text);
        ++code;
      }
      const std::size_t words =
          std::ranges::count_if(different, [](const auto& text) { return !to_number(text); });
      const std::string name = lower_case(object(each).value("name", ""));
      const bool called_so =
          name == lower_case(data.value("name", "")) || name.find("name") != std::string::npos;
      if (const std::tuple rank{words, different.size(), called_so}; rank > best_rank) {
        best_rank = rank;
        best = std::move(legend);
      }
    }
    return best;
  }

  [[nodiscard]] std::optional<Column> attribute(const Json& data) const {
    Column read{data.value("name", "")};
    const std::string type = type_of(data);
    if (type == "StringData" || type == "DateTimeData") {
      std::map<std::string, int> seen{{"", no_category}};
      std::vector<int> codes;
      for (const auto& each : object(data.at("array")).at("array")) {
        const auto [entry, added] = seen.try_emplace(each.is_null() ? "" : each.get<std::string>(),
                                                     static_cast<int>(read.labels.size()));
        if (added) read.labels.push_back(entry->first);
        codes.push_back(entry->second);
      }
      read.codes = std::move(codes);
      return read;
    }
    if (type != "ScalarData" && type != "MappedData") return std::nullopt;
    auto stored = numbers(object(data.at("array")));
    if (type == "MappedData") std::ranges::replace(stored, -1.0, no_data);
    read.numbers = std::move(stored);
    if (type == "ScalarData") return read;
    read.label(category_names(data));
    return read;
  }

  std::vector<Column> attributes(const Json& element, const std::string& location, std::size_t rows) {
    std::vector<Column> all;
    for (const auto& uid : element.value("data", Json::array())) {
      const Json& data = object(uid);
      auto read = data.at("location") == location ? attribute(data) : std::nullopt;
      if (!read) {
        left_out.add("{} of {}", data.value("name", ""), element.value("name", ""));
        continue;
      }
      if (const std::size_t count = read->codes.size() + read->numbers.size(); count != rows)
        throw fault(fmt::format("{} has {} values for {} {}.", read->name, count, rows, location));
      all.push_back(std::move(*read));
    }
    return all;
  }

  /// Blocks that are unequal or tilted are loose points, with columns for their shapes.
  BlockModel volume(const Json& element, const Json& geometry, const Point& corner) {
    std::array<std::vector<double>, 3> widths, middles;
    BlockAxes axes;
    bool even = true;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      widths[axis] = geometry.at(std::string("tensor_") + "uvw"[axis]).get<std::vector<double>>();
      axes[axis] = point(geometry, std::string("axis_") + "uvw"[axis]);
      double reached = 0;
      for (const double width : widths[axis]) {
        middles[axis].push_back((reached += width) - width / 2);
        even = even && width > 0 && std::abs(width - widths[axis][0]) <= 1e-9 * width;
      }
    }
    Grid grid = Grid::parse(
        fmt::format("{},{},{},0,0,0,1,1,1", widths[0].size(), widths[1].size(), widths[2].size()));
    BlockModel blocks{.places = grid,
                      .columns = attributes(element, "cells", grid.size()),
                      .name = element.value("name", "")};
    std::vector<std::size_t> rows(grid.size());
    for (std::size_t block = 0; block < rows.size(); ++block) rows[block] = omf_row(grid, block);
    for (auto& each : blocks.columns) each = each.at_rows(rows);
    const auto centre = [&](std::size_t block) {
      const auto [i, j, k] = grid.ijk(block);
      return corner + axes[0] * middles[0][i] + axes[1] * middles[1][j] + axes[2] * middles[2][k];
    };
    if (even && norm(axes[2] - Point{0, 0, 1}) + norm(axes[1] - Point{-axes[0].y, axes[0].x, 0}) < 1e-7) {
      const double turn = std::rint(std::atan2(-axes[0].y, axes[0].x) * 180e9 / std::numbers::pi) / 1e9 + 0.0;
      blocks.places =
          Grid{grid.counts, relative(centre(0), {}), {widths[0][0], widths[1][0], widths[2][0]}, turn};
      return blocks;
    }
    std::vector<Point> centres(grid.size());
    for (std::size_t block = 0; block < centres.size(); ++block) centres[block] = centre(block);
    blocks.places = Targets(std::move(centres));
    BlockBoxes boxes{std::vector<Point>(grid.size()), axes};
    for (std::size_t block = 0; block < grid.size(); ++block) {
      const auto [i, j, k] = grid.ijk(block);
      boxes.sizes[block] = {widths[0][i], widths[1][j], widths[2][k]};
    }
    add_box_columns(blocks, boxes);
    return blocks;
  }

  /// Its nodes run along the first axis fastest, as omfvista reads them. One without an offset is a gap.
  [[nodiscard]] Mesh gridded_surface(const Json& geometry, const Point& corner) const {
    std::array<std::vector<double>, 2> nodes{{{0.0}, {0.0}}};
    BlockAxes axes;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const double width : geometry.at(std::string("tensor_") + "uv"[axis]).get<std::vector<double>>())
        nodes[axis].push_back(nodes[axis].back() + width);
      axes[axis] = point(geometry, std::string("axis_") + "uv"[axis]);
    }
    axes[2] = cross_product(axes[0], axes[1]);
    if (!geometry.contains("offset_w"))
      return mesh_of_nodes(
          std::array{corner, corner + axes[0] * nodes[0].back(), corner + axes[1] * nodes[1].back(),
                     corner + from_axes(axes, {nodes[0].back(), nodes[1].back(), 0})},
          2);
    const std::vector<double> offsets = numbers(object(geometry["offset_w"]));
    const std::size_t across = nodes[0].size();
    if (offsets.size() != across * nodes[1].size()) throw fault("a gridded surface lacks some of its nodes.");
    std::vector<Point> points(offsets.size());
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = corner + from_axes(axes, {nodes[0][i % across], nodes[1][i / across], offsets[i]});
    return mesh_of_nodes(points, across);
  }

  void add_surface(const Json& element, const Mesh& mesh) {
    const std::string name = element.value("name", "");
    content.solids.push_back({name, consistently_wound(welded(mesh))});
    for (const auto& uid : element.value("data", Json::array()))
      left_out.add("{} of {}", object(uid).value("name", ""), name);
  }

  void read_element(const Json& element, const Point& project_origin) {
    const Json& geometry = object(element.at("geometry"));
    const std::string type = type_of(geometry), name = element.value("name", "");
    const Point origin = project_origin + point(geometry, "origin");
    if (type == "VolumeGridGeometry") return content.objects.push_back(volume(element, geometry, origin));
    if (type == "SurfaceGridGeometry") return add_surface(element, gridded_surface(geometry, origin));
    if (!geometry.contains("vertices")) return left_out.add("{}", name);
    auto points = vertices(geometry, origin);
    const std::size_t count = points.size();
    if (type == "SurfaceGeometry") {
      add_surface(element, {std::move(points), cells<3>(geometry.at("triangles"), count)});
    } else if (type == "LineSetGeometry") {
      LineSet& lines = content.lines.emplace_back(
          LineSet{name, std::move(points), cells<2>(geometry.at("segments"), count)});
      lines.columns = attributes(element, "segments", lines.segments.size());
    } else {
      content.objects.push_back({.places = Targets(std::move(points)),
                                 .columns = attributes(element, "vertices", count),
                                 .name = name});
    }
  }

  std::string_view bytes_;
  std::string source_;
  Json registry_;
};

}  // namespace

Dataset read_omf(const std::filesystem::path& file, Progress& progress) {
  progress.start("Reading " + file.filename().string(), 1);
  const std::string bytes = file_bytes(file);
  try {
    OmfInput omf(bytes, file.string());
    omf.left_out.warn(progress, file.string(), "parts that are not read",
                      "Vectors, colours, and values on surfaces or at corners are left out.");
    return std::move(omf.content);
  } catch (const nlohmann::ordered_json::exception& error) {
    throw InputError(fmt::format("{} is cut short or damaged: {:.200}", file.string(), error.what()));
  }
}

}  // namespace isolith
