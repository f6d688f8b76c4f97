#include "base/error.h"
#include "base/text.h"
#include "formats/dxf/dxf_reader.h"
#include "formats/files/binary_numbers.h"
#include "formats/files/mixed_reader.h"
#include "formats/files/text_file.h"
#include "formats/surfaces/surface_formats.h"
#include "formats/tables/table_layout.h"

namespace isolith {
namespace {

/// The lines of an OBJ or STL file that have something in them.
class WordLines {
 public:
  WordLines(std::string_view text, const std::string& source) : left_(text), source_(&source) {}

  bool next() {
    for (words_.clear(); words_.empty() && !left_.empty(); ++line_) {
      std::string_view line = take_line(left_);
      // A backslash at its end joins the next line to a vertex or a face.
      for (; line.ends_with('\\') && (line[0] == 'v' || line[0] == 'f'); ++line_)
        line = joined_ = std::string(line.substr(0, line.size() - 1)).append(" ").append(take_line(left_));
      split_words(line, words_);
    }
    return !words_.empty();
  }
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// All but the first word.
  [[nodiscard]] std::string rest() const {
    return words_.size() < 2 ? ""
                             : std::string(words_[1].data(), words_.back().data() + words_.back().size());
  }
  [[nodiscard]] InputError fault(const std::string& cause) const { return {*source_, line_, cause}; }

  [[nodiscard]] Point vertex() const {
    Point vertex;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto value = axis + 1 < words_.size() ? to_number(words_[axis + 1]) : std::nullopt;
      if (!value) throw fault("a vertex needs three numbers, with decimal points.");
      vertex[axis] = *value;
    }
    return vertex;
  }

 private:
  std::string_view left_;
  const std::string* source_;
  std::size_t line_ = 0;
  std::string joined_;
  std::vector<std::string_view> words_;
};

void join_last_three(Surface& surface) {
  const auto first = static_cast<std::uint32_t>(surface.points.size() - 3);
  surface.triangles.push_back({first, first + 1, first + 2});
}

/// Binary STL, with a warning where its coordinates are too large for single precision.
Surface read_binary_stl(std::string_view bytes, const std::string& source, Progress& progress) {
  Surface surface = parse_binary_stl(bytes);
  float largest = 0;
  for (const auto& p : surface.points)
    largest = std::max(largest, static_cast<float>(std::max(std::abs(p.x), std::abs(p.y))));
  if (const float step = std::nextafter(largest, 2 * largest) - largest; step > 0.01F) {
    progress.warn(fmt::format(
        "{} is binary STL, whose single precision has rounded its coordinates to steps of up to {:.2g}.",
        source, step));
  }
  return surface;
}

}  // namespace

Surface parse_obj(std::string_view text, const std::string& source, SurfaceParts* parts) {
  Surface surface;
  SurfaceParts objects, groups;
  std::vector<std::uint32_t> corners;
  for (WordLines lines(text, source); lines.next();) {
    const auto& words = lines.words();
    if (words[0] == "v") surface.points.push_back(lines.vertex());
    if (words[0] == "o") objects.push_back({surface.triangles.size(), lines.rest()});
    if (words[0] == "g") groups.push_back({surface.triangles.size(), lines.rest()});
    if (words[0] != "f") continue;
    corners.clear();
    for (std::size_t i = 1; i < words.size() && !words[i].starts_with('#'); ++i) {
      // Vertices count from 1, or back from -1.
      const double given = to_number(words[i].substr(0, words[i].find('/'))).value_or(0);
      const double index = given < 0 ? surface.points.size() + given : given - 1;
      if (index < 0 || index >= surface.points.size())
        throw lines.fault(fmt::format("there is no vertex \"{}\".", words[i]));
      corners.push_back(static_cast<std::uint32_t>(index));
    }
    add_polygon(surface, corners);
  }
  if (parts) *parts = objects.size() > 1 || (groups.size() < 2 && !objects.empty()) ? objects : groups;
  return surface;
}

Surface parse_text_stl(std::string_view text, const std::string& source, SurfaceParts* parts) {
  Surface surface;
  for (WordLines lines(text, source); lines.next();) {
    const std::string word = lower_case(lines.words()[0]);
    if (parts && word == "solid") parts->push_back({surface.triangles.size(), lines.rest()});
    if (word != "vertex") continue;
    surface.points.push_back(lines.vertex());
    if (surface.points.size() % 3 == 0) join_last_three(surface);
  }
  if (surface.points.size() % 3 != 0)
    throw InputError(fmt::format("{} ends inside a triangle; it may be cut short.", source));
  return surface;
}

bool is_binary_stl(std::string_view bytes) {
  return bytes.size() >= 84 &&
         bytes.size() == 84 + std::size_t{50} * binary_number<std::uint32_t>(&bytes[80]);
}

Surface parse_binary_stl(std::string_view bytes) {
  Surface surface;
  const auto number = [&](std::size_t at) { return double{binary_number<float>(&bytes[at])}; };
  for (std::size_t facet = 84; facet + 50 <= bytes.size(); facet += 50) {
    // After the normal come three vertices.
    for (std::size_t at = facet + 12; at < facet + 48; at += 12)
      surface.points.push_back({number(at), number(at + 4), number(at + 8)});
    join_last_three(surface);
  }
  return surface;
}

Surface read_triangles(const std::filesystem::path& file, Progress& progress, SurfaceParts* parts,
                       std::vector<DrawnPoint>* drawn) {
  const std::string ending = lower_case(file.extension().string()), source = file.string();
  if (ending == ".obj") return parse_obj(read_text(file, progress), source, parts);
  if (ending == ".dxf") return read_dxf(file, progress, parts, drawn);
  const std::string bytes = file_bytes(file);
  if (ending == ".ply") return parse_ply(bytes, source, parts);
  if (is_binary_stl(bytes)) return read_binary_stl(bytes, source, progress);
  const bool utf16 = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  if (!utf16 && bytes.find("facet") == std::string::npos && bytes.find('\0') != std::string::npos) {
    throw InputError(
        fmt::format("{}: its size does not suit its count of triangles; it may be cut short.", source));
  }
  return parse_text_stl(decoded_text(bytes, source, progress), source, parts);
}

}  // namespace isolith
