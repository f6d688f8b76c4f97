#include "base/text.h"
#include "formats/files/mixed_reader.h"
#include "formats/surfaces/surface_formats.h"

namespace isolith {
namespace {

struct PlyProperty {
  std::string_view name;
  NumberType type;
  std::optional<NumberType> count{};  ///< of a list
};

struct PlyElement {
  std::string_view name;
  std::size_t rows = 0;
  std::vector<PlyProperty> properties{};
};

std::vector<PlyElement> read_ply_header(MixedReader& in, SurfaceParts* parts) {
  if (!in.line().ends_with("ply")) throw in.fault("it does not start with \"ply\", so it is not a PLY file.");
  std::vector<PlyElement> elements;
  for (auto words = in.words(); !words.empty(); words = in.words()) {
    if (words[0] == "end_header") return elements;
    if (words.size() < 3) continue;
    if (words[0] == "format" && words[1] != "ascii")
      in.expect_binary(words[1] == "binary_big_endian" ? std::endian::big : std::endian::little);
    if (parts && words[0] == "comment" && words[1] == "name")
      parts->push_back({0, std::string(words[2].data(), words.back().data() + words.back().size())});
    if (words[0] == "element") elements.push_back({words[1], in.count(words[2])});
    if (words[0] != "property" || elements.empty()) continue;
    elements.back().properties.push_back(words.size() > 4 && words[1] == "list"
                                             ? PlyProperty{words[4], in.type(words[3]), in.type(words[2])}
                                             : PlyProperty{words[2], in.type(words[1])});
  }
  throw in.fault("its header has no end_header; it is cut short or damaged.");
}

void read_ply_row(MixedReader& in, const PlyElement& element, std::size_t vertices, Surface& surface) {
  Point place;
  for (const auto& [name, type, count] : element.properties) {
    if (!count) {
      const double value = in.number(type);
      if (name == "x" || name == "y" || name == "z") place[name[0] - 'x'] = value;
      continue;
    }
    const auto list = in.numbers(in.count(in.number(*count)), type);
    if (element.name != "face" || !name.starts_with("vertex_ind")) continue;
    for (const double index : list) {
      if (!(index >= 0 && index < vertices))
        throw in.fault(fmt::format("a face has vertex {}, but there are only {}.", index, vertices));
    }
    add_polygon(surface, std::vector<std::uint32_t>(list.begin(), list.end()));
  }
  if (element.name == "vertex") surface.points.push_back(place);
}

}  // namespace

Surface parse_ply(std::string_view bytes, const std::string& source, SurfaceParts* parts) {
  MixedReader in(bytes, source);
  const auto elements = read_ply_header(in, parts);
  const auto vertices = std::ranges::find(elements, "vertex", &PlyElement::name);
  for (const std::string_view axis : {"x", "y", "z"}) {
    if (vertices == elements.end() || std::ranges::count(vertices->properties, axis, &PlyProperty::name) == 0)
      throw in.fault(fmt::format("it has no vertices with the property {}.", axis));
  }
  Surface surface;
  for (const auto& element : elements) {
    for (std::size_t row = 0; row < element.rows; ++row) read_ply_row(in, element, vertices->rows, surface);
  }
  return surface;
}

}  // namespace isolith
