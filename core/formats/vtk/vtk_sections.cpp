#include "formats/vtk/vtk_sections.h"

#include <charconv>
#include <map>

#include "base/text.h"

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
  [[nodiscard]] Point triple(std::size_t first = 1, std::size_t step = 1) const {
    const auto at = [&](std::size_t k) { return to_number(word(k)).value_or(no_data); };
    const Point p{at(first), at(first + step), at(first + 2 * step)};
    if (std::isnan(squared_norm(p))) throw in_->fault(fmt::format("{} needs three numbers.", word(0)));
    return p;
  }
  std::vector<double> numbers(std::size_t count, std::string_view type) {
    if (type != "bit" || !in_->binary()) return in_->numbers(count, in_->type(type == "bit" ? "int" : type));
    const std::string_view bytes = in_->bytes((count + 7) / 8);
    std::vector<double> bits(count);
    for (std::size_t i = 0; i < count; ++i)
      bits[i] = static_cast<unsigned char>(bytes[i / 8]) >> (7 - i % 8) & 1;
    return bits;
  }
  /// A number of values, which may take as little as a bit each.
  [[nodiscard]] std::size_t value_count(std::string_view text) const {
    const double count = to_number(text).value_or(-1);
    static_cast<void>(in_->count(std::floor(count / 8)));
    return static_cast<std::size_t>(count);
  }
  /// In binary, the first two bits say how many bytes hold the length.
  std::string next_text() {
    if (!in_->binary()) return in_->at_end() ? throw in_->fault("it is cut short.") : vtk_name(in_->line());
    const auto first = static_cast<unsigned char>(in_->bytes(1)[0]);
    std::uint64_t length = first & 63U;
    for (const char byte : in_->bytes((8U >> (first >> 6U)) - 1))
      length = length << 8 | static_cast<unsigned char>(byte);
    return std::string(in_->bytes(length));
  }

  void read_section() {
    const std::string key = lower_case(word(0));
    if (key == "dataset") {
      content.kind = lower_case(word(1));
    } else if (key == "dimensions") {
      content.dimensions = Grid::parse(fmt::format("{},{},{},0,0,0,1,1,1", word(1), word(2), word(3))).counts;
    } else if (key == "origin" || key == "spacing" || key == "aspect_ratio") {
      (key == "origin" ? content.origin : content.spacing) = triple();
    } else if (key == "direction") {
      content.direction = {triple(1, 3), triple(2, 3), triple(3, 3)};
    } else if (key == "x_coordinates" || key == "y_coordinates" || key == "z_coordinates") {
      content.coordinates[key[0] - 'x'] = numbers(in_->count(word(1)), word(2));
    } else if (key == "points") {
      const auto all = numbers(3 * in_->count(word(1)), word(2));
      for (std::size_t i = 0; i < all.size(); i += 3)
        content.points.push_back({all[i], all[i + 1], all[i + 2]});
    } else if (key == "cells") {
      read_cells();
    } else if (key == "vertices" || key == "lines" || key == "polygons" || key == "triangle_strips") {
      read_cells();
      content.cell_types.resize(content.cells.size(), key == "vertices"   ? vtk_cell::vertex
                                                      : key == "lines"    ? vtk_cell::line
                                                      : key == "polygons" ? vtk_cell::polygon
                                                                          : vtk_cell::strip);
    } else if (key == "cell_types") {
      content.cell_types = numbers(in_->count(word(1)), "int");
    } else if (key == "point_data" || key == "cell_data") {
      attributes_ = key == "point_data" ? &content.on_points : &content.on_cells;
      rows_ = value_count(word(1));
    } else if (key == "field") {
      read_field();
    } else {
      read_attribute(key);
    }
  }

  void read_attribute(const std::string& key) {
    static const std::map<std::string, std::size_t> widths{
        {"vectors", 3},    {"normals", 3},      {"tensors", 9},   {"tensors6", 6},
        {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
    if (key == "scalars") {
      const std::size_t width = words_.size() > 3 ? in_->count(word(3)) : 1;
      if (in_->next_is("LOOKUP_TABLE")) static_cast<void>(in_->line());
      read_array(word(1), width, rows_, word(2));
    } else if (key == "color_scalars") {
      // VTK writes any scalars of one byte so, and as text it divides them by 255.
      const std::size_t width = in_->count(word(2));
      auto all = numbers(width * rows_, "unsigned_char");
      for (double& value : all) value = in_->binary() ? value : std::rint(255 * value);
      add_columns(word(1), width, {.name = "", .numbers = std::move(all)});
    } else if (key == "lookup_table") {
      numbers(4 * in_->count(word(2)), "unsigned_char");
    } else if (key == "texture_coordinates") {
      read_array(word(1), in_->count(word(2)), rows_, word(3));
    } else if (widths.contains(key)) {
      read_array(word(1), widths.at(key), rows_, word(2));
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
      if (word(0) != "NULL_ARRAY") read_array(word(0), value_count(word(1)), value_count(word(2)), word(3));
    }
  }

  Column read_texts(std::size_t count) {
    Column texts;
    std::map<std::string, int> seen{{"", no_category}};
    std::vector<int> codes(in_->count(static_cast<double>(count)));
    for (int& code : codes) {
      const auto [entry, added] = seen.try_emplace(next_text(), static_cast<int>(texts.labels.size()));
      if (added) texts.labels.push_back(entry->first);
      code = entry->second;
    }
    texts.codes = std::move(codes);
    return texts;
  }

  void read_array(std::string_view name, std::size_t width, std::size_t rows, std::string_view type) {
    if (type.ends_with("string")) return add_columns(name, width, read_texts(width * rows));
    auto all = numbers(width * rows, type);
    if (const std::size_t equals = name.find('=');
        !attributes_ && all.size() == 1 && equals != std::string_view::npos && !std::isnan(all[0]))
      legends_[vtk_name(name.substr(0, equals))][all[0]] = vtk_name(name.substr(equals + 1));
    add_columns(name, width, {.name = "", .numbers = std::move(all), .single = type == "float"});
  }

  /// One for each component.
  void add_columns(std::string_view name, std::size_t width, const Column& all) {
    for (std::size_t k = 0; attributes_ && k < width; ++k) {
      std::vector<std::size_t> rows(all.size() / width);
      for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = row * width + k;
      Column& column = attributes_->emplace_back(all.at_rows(rows));
      column.name = width > 1 ? fmt::format("{}_{}", vtk_name(name), k + 1) : vtk_name(name);
      if (!column.named() && legends_.contains(column.name)) column.label(legends_[column.name]);
    }
  }

  MixedReader* in_;
  std::vector<std::string_view> words_;
  std::vector<Column>* attributes_ = nullptr;
  std::size_t rows_ = 0;
  std::map<std::string, std::map<double, std::string>> legends_;
};

}  // namespace

VtkContent read_vtk_sections(MixedReader& in) { return std::move(VtkSections(in).content); }

}  // namespace isolith
