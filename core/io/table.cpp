#include "io/table.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

#include "base/findings.h"
#include "io/records.h"
#include "io/table_layout.h"
#include "io/text_file.h"

namespace isolith {
namespace {

/// Takes off the apostrophe that csv_field puts before what a spreadsheet would run.
std::string_view without_formula_guard(std::string_view cell) {
  if (!cell.starts_with('\'')) return cell;
  const std::size_t start = cell.find_first_not_of('\'');
  return start != std::string_view::npos && cell.find_first_of("=+-@") == start ? cell.substr(1) : cell;
}

void check_record(const Records& record, const TableHeader& header, const std::string& source) {
  if (record.open_quote())
    throw InputError(source, record.line(), "a quotation mark is not closed. Close it, or remove it.");
  const std::size_t columns = header.names.size();
  // Between runs of spaces there is no telling which cell is the absent one.
  const bool spaces = header.separator == ' ';
  if (record.width() <= columns && (!spaces || record.cells().size() >= columns)) return;
  const char* advice = record.width() < columns ? "Write NA where a value is missing."
                       : spaces                 ? "Put text that has spaces in quotes."
                       : header.separator == ','
                           ? "Name every column, and put cells that have commas in quotes."
                           : "Name every column.";
  throw InputError(source, record.line(),
                   fmt::format("the row has {} cells, but the header (line {}) names {} columns. {}",
                               record.width(), header.line, columns, advice));
}

/// A comment, or the header again, as where files were joined.
bool is_not_a_row(const Records& record, const TableHeader& header) {
  const auto cells = record.cells();
  if (header.names.size() < 2) return false;
  if (cells[0].starts_with('#') && (record.width() == 1 || (header.separator == ' ' && cells[0] == "#")))
    return true;
  return std::ranges::equal(cells.first(record.width()), header.names);
}

}  // namespace

Table read_table(const std::filesystem::path& file, Progress& progress) {
  Table table;
  const std::string& source = table.source_ = file.string();
  std::string& text = table.text_ = read_text(file, progress);
  if (text.size() >= std::numeric_limits<std::uint32_t>::max())
    throw InputError(
        fmt::format("{} is larger than 4 GB. Leave out the columns that are not needed.", source));
  auto layout = gslib_layout(text);
  if (!layout) layout = delimited_layout(text, source, progress);
  table.header_ = layout->header;
  for (auto& name : table.header_.names) name = std::string(without_formula_guard(name));

  std::string_view body = text;
  for (std::size_t line = 1; line < layout->first_line && !body.empty(); ++line) take_line(body);
  const std::size_t likely_rows = std::ranges::count(body, '\n') + 1;
  table.lines_.reserve(likely_rows);
  table.starts_.reserve(std::min(likely_rows * table.columns(), body.size()) + 2);
  progress.start("Reading " + file.filename().string(), body.size());

  // The cells are moved down over the separators, so the file is held only once.
  Records record(std::span<char>(text).last(body.size()), table.header_.separator, layout->first_line);
  std::uint32_t used = 0;
  Findings short_rows;
  for (std::size_t left = body.size(); record.next();) {
    if (is_not_a_row(record, layout->header)) continue;
    check_record(record, table.header_, source);
    if (record.cells().size() < table.columns()) short_rows.add("line {}", record.line());
    for (std::size_t k = 0; k < table.columns(); ++k) {
      const auto cell = k < record.width() ? without_formula_guard(record.cells()[k]) : "";
      std::memmove(text.data() + used, cell.data(), cell.size());
      table.starts_.push_back(used += static_cast<std::uint32_t>(cell.size()));
    }
    table.lines_.push_back(static_cast<std::uint32_t>(record.line()));
    if (table.rows() % 65536 == 0)
      progress.advance(std::exchange(left, record.bytes_left()) - record.bytes_left());
  }
  text.resize(used);
  if (table.rows() == 0) throw InputError(source, table.header_.line, "there are no rows below the header.");
  short_rows.warn(progress, source, "rows with fewer cells than the header",
                  "Their last columns are taken as empty.");
  return table;
}

}  // namespace isolith
