#include "formats/dxf/dxf_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/file_name.h"
#include "formats/files/atomic_file.h"

namespace isolith {
namespace {

/// DXF R12 is not UTF-8, and spells other characters as \U+00E9.
std::string dxf_spelling(std::string_view name) {
  std::string text;
  for (std::size_t i = 0; i < name.size();) {
    const auto lead = static_cast<unsigned char>(name[i++]);
    unsigned code = lead & 0x7FU >> std::countl_one(lead);
    for (; i < name.size() && (name[i] & 0xC0) == 0x80; ++i) code = code << 6U | (name[i] & 0x3FU);
    text += lead < 0x80 ? std::string(1, static_cast<char>(lead))
                        : fmt::format("\\U+{:04X}", std::min(code, 0xFFFDU));
  }
  return text;
}

}  // namespace

std::vector<std::string> begin_dxf(std::ostream& out, std::span<const std::string> names) {
  // What suits a file's name suits a layer's.
  std::vector<std::string> layers = safe_file_names(names);
  out << "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n"
      << fmt::format("0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLAYER\n70\n{}\n", layers.size());
  for (std::size_t k = 0; k < layers.size(); ++k) {
    layers[k] = dxf_spelling(layers[k]);
    out << fmt::format("0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n", layers[k], k % 255 + 1);
  }
  out << "0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
  return layers;
}

void end_dxf(std::ostream& out) { out << "0\nENDSEC\n0\nEOF\n"; }

void write_dxf_lines(const std::filesystem::path& file, std::span<const NamedLine> lines,
                     double label_height) {
  std::vector<std::string> names(lines.size());
  std::ranges::transform(lines, names.begin(), &NamedLine::name);
  const auto place = [](int code, const Point& p) {
    return fmt::format("{}\n{:.3f}\n{}\n{:.3f}\n{}\n{:.3f}\n", code, p.x, code + 10, p.y, code + 20, p.z);
  };
  write_file(file, [&](std::ostream& out) {
    const std::vector<std::string> layers = begin_dxf(out, names);
    for (std::size_t k = 0; k < lines.size(); ++k) {
      out << "0\nLINE\n8\n"
          << layers[k] << '\n'
          << place(10, lines[k].start) << place(11, lines[k].end)
          << fmt::format("0\nTEXT\n8\n{0}\n{1}40\n{2}\n1\n{0}\n", layers[k], place(10, lines[k].start),
                         label_height);
    }
    end_dxf(out);
  });
}

}  // namespace isolith
