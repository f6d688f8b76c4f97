#include <bit>
#include <sstream>

#include "base/error.h"
#include "base/text.h"
#include "io/records.h"
#include "io/surface_formats.h"

namespace isolith {
namespace {

Point vertex_of(const Records& records, const std::string& source) {
  Point vertex;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto value = axis + 1 < records.width() ? to_number(records.cells()[axis + 1]) : std::nullopt;
    if (!value) throw InputError(source, records.line(), "a vertex needs three numbers.");
    vertex[axis] = *value;
  }
  return vertex;
}

/// Joins the last `corners` points into a fan of triangles.
void close_face(Surface& surface, std::uint32_t corners) {
  const auto first = static_cast<std::uint32_t>(surface.points.size() - corners);
  for (std::uint32_t i = 1; i + 1 < corners; ++i)
    surface.triangles.push_back({first, first + i, first + i + 1});
}

std::uint32_t little_endian_word(std::string_view bytes, std::size_t at) {
  std::uint32_t word = 0;
  for (std::size_t i = 4; i-- > 0;) word = word << 8 | static_cast<unsigned char>(bytes[at + i]);
  return word;
}

}  // namespace

Surface parse_obj(std::string text, const std::string& source) {
  Surface surface;
  for (Records records(text, ' '); records.next();) {
    const auto cells = records.cells();
    if (cells[0] == "v") surface.points.push_back(vertex_of(records, source));
    if (cells[0] != "f") continue;
    std::vector<std::uint32_t> corners;
    for (std::size_t i = 1; i < records.width() && !cells[i].starts_with('#'); ++i) {
      // Vertices count from 1, or back from -1.
      const double given = to_number(cells[i].substr(0, cells[i].find('/'))).value_or(0);
      const double index = given < 0 ? surface.points.size() + given : given - 1;
      if (index < 0 || index >= surface.points.size())
        throw InputError(source, records.line(), fmt::format("there is no vertex \"{}\".", cells[i]));
      corners.push_back(static_cast<std::uint32_t>(index));
    }
    for (std::size_t i = 2; i < corners.size(); ++i)
      surface.triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
  return surface;
}

Surface parse_text_stl(std::string text, const std::string& source) {
  Surface surface;
  for (Records records(text, ' '); records.next();) {
    if (lower_case(records.cells()[0]) != "vertex") continue;
    surface.points.push_back(vertex_of(records, source));
    if (surface.points.size() % 3 == 0) close_face(surface, 3);
  }
  if (surface.points.size() % 3 != 0)
    throw InputError(fmt::format("{} ends inside a triangle; it may be cut short.", source));
  return surface;
}

bool is_binary_stl(std::string_view bytes) {
  return bytes.size() >= 84 && bytes.size() == 84 + std::size_t{50} * little_endian_word(bytes, 80);
}

Surface parse_binary_stl(std::string_view bytes) {
  Surface surface;
  const auto number = [&](std::size_t at) {
    return double{std::bit_cast<float>(little_endian_word(bytes, at))};
  };
  for (std::size_t facet = 84; facet + 50 <= bytes.size(); facet += 50) {
    // After the normal come three vertices.
    for (std::size_t at = facet + 12; at < facet + 48; at += 12)
      surface.points.push_back({number(at), number(at + 4), number(at + 8)});
    close_face(surface, 3);
  }
  return surface;
}

Surface parse_dxf(const std::string& text, const std::string& source) {
  Surface surface;
  std::istringstream in(text);
  std::string code_line, value;
  bool in_face = false;
  for (std::size_t line = 1; std::getline(in, code_line) && std::getline(in, value); line += 2) {
    const double code = to_number(code_line).value_or(1e9);
    if (std::abs(code) > 2000)
      throw InputError(source, line, fmt::format("\"{}\" is not a DXF group code.", trim(code_line)));
    const int axis = static_cast<int>(code) / 10 - 1, corner = static_cast<int>(code) % 10;
    if (code == 0) {
      if (trim(value) == "EOF") break;
      in_face = trim(value) == "3DFACE";
      if (!in_face) continue;
      surface.points.resize(surface.points.size() + 4);
      close_face(surface, 4);
    } else if (in_face && axis >= 0 && axis < 3 && corner < 4) {
      const auto number = to_number(value);
      if (!number) throw InputError(source, line + 1, fmt::format("\"{}\" is not a number.", trim(value)));
      // A triangle's fourth corner is its third.
      surface.points[surface.points.size() - 4 + corner][axis] = *number;
      if (corner == 2) surface.points.back()[axis] = *number;
    }
  }
  if (surface.points.empty())
    throw InputError(fmt::format("{} has no 3DFACE; export the surface as 3D faces, or as OBJ.", source));
  return surface;
}

}  // namespace isolith
