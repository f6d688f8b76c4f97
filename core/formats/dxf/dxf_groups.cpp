#include "formats/dxf/dxf_groups.h"

#include <charconv>
#include <cstdint>

#include "base/text.h"
#include "formats/files/mixed_reader.h"
#include "formats/tables/table_layout.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

constexpr std::string_view binary_dxf_mark("AutoCAD Binary DXF\r\n\x1A\0", 22);

/// How a binary file stores the value of a group, if that is a number.
std::optional<NumberType> dxf_number_type(int code) {
  const auto within = [code](int low, int high) { return code >= low && code <= high; };
  if (within(10, 59) || within(110, 149) || within(210, 239) || within(460, 469) || within(1010, 1059))
    return NumberType{NumberType::Kind::real, 8};
  if (within(60, 79) || within(170, 179) || within(270, 289) || within(370, 389) || within(400, 409) ||
      within(1060, 1070))
    return NumberType{NumberType::Kind::whole, 2};
  if (within(90, 99) || within(420, 429) || within(440, 459) || code == 1071)
    return NumberType{NumberType::Kind::whole, 4};
  if (within(160, 169)) return NumberType{NumberType::Kind::whole, 8};
  if (within(290, 299)) return NumberType{NumberType::Kind::whole, 1};
  return std::nullopt;
}

/// The same groups as a text file has them, less those of raw bytes.
std::string text_of_binary_dxf(std::string_view bytes, const std::string& source) {
  constexpr NumberType byte{NumberType::Kind::natural, 1}, pair{NumberType::Kind::natural, 2};
  // The first code is 0, and takes one byte up to Release 12 and two since.
  const bool narrow = bytes.substr(0, 2) != std::string_view("\0\0", 2);
  MixedReader in(bytes, source);
  in.expect_binary(std::endian::little);
  std::string text;
  while (!text.ends_with("\n0\nEOF\n")) {
    auto code = static_cast<int>(in.number(narrow ? byte : pair));
    if (narrow && code == 255) code = static_cast<int>(in.number(pair));
    if ((code >= 310 && code <= 319) || code == 1004) {
      static_cast<void>(in.bytes(in.count(in.number(byte))));
    } else if (const auto type = dxf_number_type(code)) {
      text += fmt::format("{}\n{}\n", code, in.number(*type));
    } else {
      text += fmt::format("{}\n", code);
      for (char c = in.bytes(1)[0]; c != '\0'; c = in.bytes(1)[0]) text += c == '\n' || c == '\r' ? ' ' : c;
      text += '\n';
    }
  }
  return text;
}

std::string unescaped_dxf(std::string_view text) {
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

}  // namespace

InputError DxfEntity::fault(const std::string& cause) const {
  return {*source, groups.empty() ? 1 : groups[0].line, cause};
}

std::string_view DxfEntity::text(int code) const {
  const auto found = std::ranges::find(groups, code, &DxfGroup::code);
  return found == groups.end() ? "" : found->value;
}

std::string DxfEntity::name(int code) const { return unescaped_dxf(text(code)); }

double DxfEntity::number(const DxfGroup& group) const {
  if (const auto value = to_number(group.value)) return *value;
  throw InputError(*source, group.line, fmt::format("\"{}\" is not a number.", group.value));
}

double DxfEntity::number(int code, double otherwise) const {
  const auto found = std::ranges::find(groups, code, &DxfGroup::code);
  return found == groups.end() ? otherwise : number(*found);
}

unsigned DxfEntity::natural(int code) const {
  return static_cast<unsigned>(std::min(std::abs(number(code)), 4e9));
}

std::array<Point, 3> DxfEntity::plane_axes() const {
  const Point normal{number(210), number(220), number(230, 1)};
  if (!std::isnormal(squared_norm(normal)))
    throw fault(fmt::format("the plane of a {} has no normal.", type));
  const Point z = unit_vector(normal);
  const bool level = std::max(std::abs(z.x), std::abs(z.y)) < 1.0 / 64;
  const Point x = unit_vector(cross_product(level ? Point{0, 1, 0} : Point{0, 0, 1}, z));
  return {x, cross_product(z, x), z};
}

void for_each_dxf_entity(const std::filesystem::path& file, Progress& progress,
                         const std::function<void(const DxfEntity&)>& take) {
  const std::string source = file.string();
  std::string text = file_bytes(file);
  if (text.starts_with(binary_dxf_mark))
    text = text_of_binary_dxf(std::string_view(text).substr(binary_dxf_mark.size()), source);
  text = decoded_text(std::move(text), source, progress);
  std::string_view left = text;
  DxfEntity entity{&source};
  bool sectioned = false;
  for (std::size_t line = 1; entity.type != "EOF" && !trim(left).empty(); line += 2) {
    const std::string_view code_line = trim(take_line(left)), value = trim(take_line(left));
    const double code = to_number(code_line).value_or(1e9);
    if (std::abs(code) > 2000)
      throw InputError(source, line, fmt::format("\"{:.40}\" is not a DXF group code.", code_line));
    if (code != 0) {
      entity.groups.push_back({static_cast<int>(code), value, line + 1});
      continue;
    }
    take(entity);
    entity.type = value;
    entity.groups.clear();
    if (value == "SECTION" || value == "ENDSEC") sectioned = value == "SECTION";
  }
  if (sectioned && entity.type != "EOF")
    throw InputError(fmt::format("{} ends inside a section; it is cut short.", source));
  take(entity);
}

}  // namespace isolith
