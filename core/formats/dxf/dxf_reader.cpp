#include "formats/dxf/dxf_reader.h"

// A DXF file is pairs of lines, a group code and its value. Code 0 starts an entity.
#include <charconv>
#include <set>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "formats/tables/table_layout.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

struct DxfGroup {
  int code = 0;
  std::string_view value;
  std::size_t line = 0;
};

/// Turns \U+00E9 into UTF-8.
std::string dxf_name(std::string_view text) {
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = 0;
    if (text.substr(i).starts_with("\\U+") && i + 7 <= text.size())
      std::from_chars(&text[i + 3], &text[i + 3] + 4, code, 16);
    if (code < 0x80) {
      name += text[i];
      continue;
    }
    if (code >= 0x800) name += static_cast<char>(0xE0U | code >> 12U);
    name += static_cast<char>((code >= 0x800 ? 0x80U : 0xC0U) | (code >> 6U & 0x3FU));
    name += static_cast<char>(0x80U | (code & 0x3FU));
    i += 6;
  }
  return name;
}

/// Gathers the faces of entity after entity.
class DxfFaces {
 public:
  DxfFaces(const std::string& source, std::vector<DrawnPoint>* drawn) : source_(&source), drawn_(drawn) {}

  void add(std::string_view type, std::span<const DxfGroup> groups) {
    groups_ = groups;
    if (type == "3DFACE") add_face();
    if (type == "POLYLINE") start_polyline();
    if (type == "VERTEX") add_vertex();
    if (type == "SEQEND") polyline_ = {};
    if (type == "MESH") add_mesh();
    if (type == "BLOCK") block_ = text(2);
    if (type == "ENDBLK") block_ = {};
    if (type == "INSERT") check_insert();
    // Lines in blocks are symbols, and those in paper space are a sheet's frame.
    if (drawn_ != nullptr && block_.empty() && text(67) != "1") add_drawn(type);
  }

  Surface surface;
  SurfaceParts layers;

 private:
  [[nodiscard]] InputError fault(const std::string& cause) const {
    return {*source_, groups_.empty() ? 1 : groups_[0].line, cause};
  }
  [[nodiscard]] std::string_view text(int code) const {
    const auto found = std::ranges::find(groups_, code, &DxfGroup::code);
    return found == groups_.end() ? "" : found->value;
  }
  [[nodiscard]] double number(const DxfGroup& group) const {
    if (const auto value = to_number(group.value)) return *value;
    throw InputError(*source_, group.line, fmt::format("\"{}\" is not a number.", group.value));
  }
  [[nodiscard]] double number(int code, double otherwise = 0) const {
    const auto found = std::ranges::find(groups_, code, &DxfGroup::code);
    return found == groups_.end() ? otherwise : number(*found);
  }
  [[nodiscard]] unsigned natural(int code) const {
    return static_cast<unsigned>(std::min(std::abs(number(code)), 4e9));
  }
  [[nodiscard]] Point corner(int k) const { return {number(10 + k), number(20 + k), number(30 + k)}; }
  [[nodiscard]] std::uint32_t points() const { return static_cast<std::uint32_t>(surface.points.size()); }
  [[nodiscard]] std::uint32_t vertex(std::uint32_t first, double index) const {
    if (index < 0 || first + index >= points()) throw fault("a face has a vertex that its mesh lacks.");
    return first + static_cast<std::uint32_t>(index);
  }

  void enter_layer() {
    if (layers.empty() || text(8) != layer_)
      layers.push_back({surface.triangles.size(), dxf_name(layer_ = text(8))});
    if (!block_.empty()) blocks_with_faces_.insert(block_);
  }

  void add_face() {
    enter_layer();
    const std::uint32_t first = points();
    for (int k = 0; k < 3; ++k) surface.points.push_back(corner(k));
    // A triangle's fourth corner is its third.
    surface.points.push_back(text(13).empty() ? corner(2) : corner(3));
    add_polygon(surface, std::array{first, first + 1, first + 2, first + 3});
  }

  void start_polyline() {
    polyline_ = {natural(70), points(), natural(71), natural(72)};
    if ((polyline_.flags & (polygon_mesh | polyface)) != 0) enter_layer();
  }

  void add_vertex() {
    const auto [flags, first, rows, columns] = polyline_;
    if ((flags & (polygon_mesh | polyface)) == 0) return;
    if ((flags & polyface) != 0 && natural(71) != 0 && (natural(70) & 64U) == 0) {
      std::vector<std::uint32_t> corners;
      for (int code = 71; code <= 74 && natural(code) != 0; ++code)
        corners.push_back(vertex(first, natural(code) - 1));
      return add_polygon(surface, corners);
    }
    surface.points.push_back(corner(0));
    if ((flags & polygon_mesh) != 0 && points() - first == std::uint64_t{rows} * columns) join_rows();
  }

  /// Flags 1 and 32 close a polygon mesh along its rows and its columns.
  void join_rows() {
    const Polyline mesh = polyline_;
    const auto at = [&](unsigned i, unsigned j) {
      return mesh.first + i % mesh.rows * mesh.columns + j % mesh.columns;
    };
    for (unsigned i = 0; i + 1 < mesh.rows + (mesh.flags & 1U); ++i) {
      for (unsigned j = 0; j + 1 < mesh.columns + (mesh.flags >> 5U & 1U); ++j)
        add_polygon(surface, std::array{at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }

  /// After the vertices, code 93 gives the length of a list in which each face is a count and its corners.
  void add_mesh() {
    enter_layer();
    const std::uint32_t first = points();
    auto group = groups_.begin();
    for (; group != groups_.end() && group->code != 93; ++group) {
      if (group->code == 10) surface.points.emplace_back();
      if (points() > first && (group->code == 10 || group->code == 20 || group->code == 30))
        surface.points.back()[group->code / 10 - 1] = number(*group);
    }
    std::vector<std::uint32_t> corners;
    double wanted = 0;
    while (group != groups_.end() && ++group != groups_.end() && group->code == 90) {
      if (wanted == 0) {
        wanted = number(*group);
        continue;
      }
      corners.push_back(vertex(first, number(*group)));
      if (--wanted == 0) add_polygon(surface, std::exchange(corners, {}));
    }
  }

  /// A flat polyline's vertices are in the axes of its plane, which follow from its normal.
  [[nodiscard]] std::array<Point, 3> plane_axes() const {
    const Point normal{number(210), number(220), number(230, 1)};
    if (!std::isnormal(squared_norm(normal))) throw fault("a polyline's plane has no normal.");
    const Point z = unit_vector(normal);
    const bool level = std::max(std::abs(z.x), std::abs(z.y)) < 1.0 / 64;
    const Point x = unit_vector(cross_product(level ? Point{0, 1, 0} : Point{0, 0, 1}, z));
    return {x, cross_product(z, x), z};
  }

  void add_drawn(std::string_view type) {
    const auto add_corner = [&](const Point& place) {
      drawn_->push_back({line_.layer, place, line_.number, line_.closed});
    };
    const auto add_flat = [&](double x, double y) {
      add_corner(line_.axes[0] * x + line_.axes[1] * y + line_.axes[2] * line_.elevation);
    };
    const auto bend = [&](double bulge) { drawn_->back().bulge = line_.axes[2].z < 0 ? -bulge : bulge; };
    if (type == "POINT" || type == "LINE") drawn_->push_back({dxf_name(text(8)), corner(0)});
    if (type == "LINE") drawn_->push_back({dxf_name(text(8)), corner(1)});
    if (type == "POLYLINE" || type == "LWPOLYLINE")
      line_ = {dxf_name(text(8)), plane_axes(), number(type == "POLYLINE" ? 30 : 38), line_.number + 1,
               (natural(70) & 1U) != 0};
    for (std::size_t i = 1; type == "LWPOLYLINE" && i < groups_.size(); ++i) {
      if (groups_[i - 1].code == 10 && groups_[i].code == 20)
        add_flat(number(groups_[i - 1]), number(groups_[i]));
      if (groups_[i].code == 42 && !drawn_->empty()) bend(number(groups_[i]));
    }
    constexpr unsigned in_space = 8, spline_frame = 16;
    if (type != "VERTEX" || (polyline_.flags & (polygon_mesh | polyface)) != 0 ||
        (natural(70) & spline_frame) != 0)
      return;
    if ((polyline_.flags & in_space) != 0 || number(30) != 0) {
      add_corner(corner(0));
    } else {
      add_flat(number(10), number(20));
    }
    bend(number(42));
  }

  void check_insert() {
    if (!blocks_with_faces_.contains(text(2))) return;
    if (corner(0) == Point{} && Point{number(41, 1), number(42, 1), number(43, 1)} == Point{1, 1, 1} &&
        number(50) == 0)
      return;
    throw fault(
        fmt::format("the block \"{}\" is moved, scaled or turned; explode it and save again.", text(2)));
  }

  static constexpr unsigned polygon_mesh = 16, polyface = 64;
  struct Polyline {
    unsigned flags = 0;
    std::uint32_t first = 0;
    unsigned rows = 0;
    unsigned columns = 0;
  };

  struct DrawnLine {
    std::string layer;
    std::array<Point, 3> axes{};
    double elevation = 0;
    int number = 0;
    bool closed = false;
  };

  const std::string* source_;
  std::vector<DrawnPoint>* drawn_;
  DrawnLine line_;
  std::span<const DxfGroup> groups_;
  Polyline polyline_;
  std::string_view layer_, block_;
  std::set<std::string_view> blocks_with_faces_;
};

}  // namespace

Surface parse_dxf(const std::string& text, const std::string& source, SurfaceParts* parts,
                  std::vector<DrawnPoint>* drawn) {
  DxfFaces faces(source, drawn);
  std::string_view left = text, type;
  std::vector<DxfGroup> groups;
  bool sectioned = false;
  for (std::size_t line = 1; type != "EOF" && !trim(left).empty(); line += 2) {
    const std::string_view code_line = trim(take_line(left)), value = trim(take_line(left));
    const double code = to_number(code_line).value_or(1e9);
    if (std::abs(code) > 2000)
      throw InputError(source, line, fmt::format("\"{:.40}\" is not a DXF group code.", code_line));
    if (code != 0) {
      groups.push_back({static_cast<int>(code), value, line + 1});
      continue;
    }
    faces.add(std::exchange(type, value), groups);
    groups.clear();
    if (type == "SECTION" || type == "ENDSEC") sectioned = type == "SECTION";
  }
  if (parts && sectioned && type != "EOF")
    throw InputError(fmt::format("{} ends inside a section; it is cut short.", source));
  faces.add(type, groups);
  if (faces.surface.points.empty() && drawn == nullptr) {
    throw InputError(fmt::format(
        "{} has no 3DFACE, polyface or MESH; export the surface as 3D faces, or as OBJ.", source));
  }
  if (parts) *parts = std::move(faces.layers);
  return std::move(faces.surface);
}

}  // namespace isolith
