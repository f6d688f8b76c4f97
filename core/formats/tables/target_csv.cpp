#include "formats/tables/target_csv.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <numeric>

#include "base/text.h"
#include "data/rock_names.h"
#include "formats/files/atomic_file.h"
#include "formats/files/row_writer.h"

namespace isolith {
namespace {

constexpr std::array<double, 12> powers_of_ten{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11};

/// Rounds through an integer, which is several times as fast as a general formatter.
void append_fixed(std::string& out, double value, int decimals) {
  auto digits = static_cast<std::uint64_t>(std::llrint(std::abs(value) * powers_of_ten[decimals]));
  const bool negative = value < 0 && digits > 0;
  for (; decimals > 0 && digits % 10 == 0; --decimals) digits /= 10;
  std::array<char, 32> buffer;
  char* const last = buffer.data() + buffer.size();
  char* first = last;
  for (int place = 0; digits > 0 || place <= decimals; ++place, digits /= 10) {
    if (place == decimals && place > 0) *--first = '.';
    *--first = static_cast<char>('0' + digits % 10);
  }
  if (negative) *--first = '-';
  out.append(first, last - first);
}

void append_general(std::string& out, double value, int digits) {
  std::array<char, 32> buffer;
  out.append(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                          std::chars_format::general, digits)
                                .ptr);
}

}  // namespace

std::string csv_field(std::string_view text) {
  const std::size_t start = text.find_first_not_of('\'');
  const bool formula = start != std::string_view::npos &&
                       std::string_view("=+-@").find(text[start]) != std::string_view::npos &&
                       (text[0] == '+' || !to_number(text));
  std::string field = formula ? "'" : "";
  if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos && trim(text) == text)
    return field.append(text);
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return '"' + field + '"';
}

void append_number(std::string& out, double value) {
  if (std::isnan(value)) return;
  const double size = std::abs(value);
  if (size == 0) return out.push_back('0');
  if (size < 1e-4 || size >= 1e8) return append_general(out, value, 8);
  int decimals = 0;
  for (const double power : powers_of_ten) decimals += size * power < 1e7 ? 1 : 0;
  append_fixed(out, value, std::min(decimals, 11));
}

void append_coordinate(std::string& out, double value) {
  if (std::isnan(value)) return;
  std::abs(value) < 1e9 ? append_fixed(out, value, 6) : append_general(out, value, 17);
}

std::string block_csv_header(const BlockModel& blocks, std::string_view axes) {
  std::string header(axes);
  for (const Column& column : blocks.columns) header += ',' + csv_field(column.name);
  return header + '\n';
}

void write_block_rows(std::ostream& out, const BlockModel& blocks, Progress& progress,
                      const RowStyle& style) {
  const std::vector<Column>& columns = blocks.columns;
  const std::vector<bool>& ground = blocks.ground;
  std::vector<std::vector<std::string>> labels;
  for (const Column& column : columns) {
    auto& spelt = labels.emplace_back();
    if (style.labels_as_numbers) {
      for (const double number : column.label_numbers()) spelt.push_back(fmt::format("{:.0f}", number));
    } else {
      for (const auto& label : column.labels) spelt.push_back(csv_field(label));
    }
  }
  const std::string air =
      columns.empty() || !columns[0].named() ? style.missing : air_label(columns[0].labels);
  std::vector<std::uint32_t> ground_before(ground.size());
  std::exclusive_scan(ground.begin(), ground.end(), ground_before.begin(), std::uint32_t{0});
  const auto append_cell = [&](std::string& text, std::size_t c, std::size_t row) {
    const Column& column = columns[c];
    if (column.named()) {
      text += column.codes[row] < 0 ? style.missing : labels[c][column.codes[row]];
    } else if (const double value = column.numbers[row];
               style.exact ? !std::isfinite(value) : std::isnan(value)) {
      text += style.missing;
    } else if (style.exact) {
      column.single ? append_exact(text, static_cast<float>(value)) : append_exact(text, value);
    } else {
      append_number(text, value);
    }
  };
  const auto append_row = [&](std::string& text, std::size_t target) {
    const Point place = blocks.places[target];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (axis > 0) text += style.gap;
      append_coordinate(text, place[axis]);
    }
    const std::size_t row = ground.empty() ? target : ground_before[target];
    for (std::size_t c = 0; c < columns.size(); ++c) {
      text += style.gap;
      if (ground.empty() || ground[target]) {
        append_cell(text, c, row);
      } else {
        text += c == 0 ? air : style.missing;
      }
    }
    text += '\n';
  };
  write_rows(out, blocks.places.size(), append_row, progress);
}

void write_block_csv(const std::filesystem::path& file, const BlockModel& blocks, Progress& progress) {
  progress.start("Writing " + file.filename().string(), blocks.places.size());
  write_file(file,
             [&](std::ostream& out) { write_block_rows(out << block_csv_header(blocks), blocks, progress); });
}

}  // namespace isolith
