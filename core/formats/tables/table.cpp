#include "formats/tables/table.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <mutex>
#include <numeric>
#include <utility>

#include "base/memory.h"
#include "base/text.h"
#include "formats/files/text_file.h"
#include "formats/files/unicode_text.h"
#include "formats/tables/ags_file.h"
#include "formats/tables/columns.h"
#include "formats/tables/held_table.h"
#include "formats/tables/records.h"
#include "formats/tables/sheet_choice.h"
#include "formats/tables/table_layout.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

/// Takes off the apostrophe that csv_field puts before what a spreadsheet would run.
std::string_view without_formula_guard(std::string_view cell) {
  if (!cell.starts_with('\'')) return cell;
  const std::size_t start = cell.find_first_not_of('\'');
  return start != std::string_view::npos && cell.find_first_of("=+-@") == start ? cell.substr(1) : cell;
}

void check_record(const Records& record, const TableLayout& layout, const std::string& source) {
  const TableHeader& header = layout.header;
  if (record.open_quote())
    throw InputError(source, record.line(), "a quotation mark is not closed. Close it, or remove it.");
  const std::size_t columns = header.names.size();
  // Between runs of spaces there is no telling which cell is the absent one.
  const bool spaces = header.separator == ' ';
  if (record.cells().size() == layout.cells) return;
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
  if (cells[0].starts_with("```") && record.width() == 1) return true;
  if (header.names.size() < 2) return false;
  if (cells[0].starts_with('#') && (record.width() == 1 || (header.separator == ' ' && cells[0] == "#")))
    return true;
  return std::ranges::equal(cells.first(record.width()), header.names);
}

/// Whether the last row starts with a word such as Total, which no other row has there.
bool ends_in_totals(const Table& table) {
  if (table.rows() < 2 || table.columns() < 2) return false;
  const std::size_t last = table.rows() - 1;
  std::size_t k = 0;
  const auto blank = [&] {
    return table.numbers(k).empty() ? table.cell(last, k).empty() : std::isnan(table.numbers(k)[last]);
  };
  while (k + 1 < table.columns() && blank()) ++k;
  if (!table.numbers(k).empty()) return false;
  static const auto words = split(
      "total totals totais totales totaux grandtotal totalgeral totalgeneral subtotal sum soma suma somme "
      "average mean moyenne promedio",
      " ");
  if (std::ranges::count(words, name_key(table.cell(last, k))) == 0) return false;
  for (std::size_t row = 0; row < last; ++row) {
    if (table.cell(row, k) == table.cell(last, k)) return false;
  }
  return true;
}

TableLayout layout_of(std::string_view text, const std::string& source, std::optional<char> separator,
                      Progress& progress) {
  const std::string start = lower_case(trim(text.substr(0, 100)));
  if (start.starts_with("<?xml") || start.starts_with("<html") || start.starts_with("<!doctype")) {
    throw InputError(
        fmt::format("{} is XML or a web page, not a table. Save the table as .xlsx or CSV.", source));
  }
  auto layout = tagged_layout(text);
  if (!layout && !separator) layout = gslib_layout(text);
  if (!layout) layout = delimited_layout(text, source, progress, separator);
  if (layout->header.names.size() > Table::max_columns) {
    throw InputError(
        source, layout->header.line,
        fmt::format("the table has more than the limit of {} columns. Leave out those that are not needed.",
                    Table::max_columns));
  }
  if (layout->header.names.empty())
    throw InputError(source, layout->header.line, "the columns have no names.");
  return *layout;
}

void check_text_size(const std::string& text, const std::string& source) {
  if (text.size() > max_text_bytes)
    throw InputError(fmt::format("{} has more than the limit of 4 GB of text.", source));
}

std::string as_cell(std::string text) {
  if (std::ranges::any_of(text, beyond_ascii)) {
    replace_lookalikes(text);
    compose_accents(text);
  }
  return std::string(trim(text));
}

}  // namespace

struct Table::NumberColumn {
  std::vector<double> values;
  std::once_flag spelled;
  std::vector<std::string> texts;
};

std::span<const double> Table::numbers(std::size_t column) const {
  if (numbers_.empty() || !numbers_[column]) return {};
  return std::span(numbers_[column]->values).first(rows());
}

std::string_view Table::number_text(std::size_t row, std::size_t column) const {
  NumberColumn& numbers = *numbers_[column];
  if (std::isnan(numbers.values[row])) return {};
  std::call_once(numbers.spelled, [&] {
    for (const double value : numbers.values) numbers.texts.push_back(fmt::format("{}", value));
  });
  return numbers.texts[row];
}

void Table::drop_totals(Progress& progress) {
  for (; ends_in_totals(*this); lines_.pop_back())
    progress.note(fmt::format("{}: line {} was skipped as a row of totals.", source_, lines_.back()));
  text_.resize(starts_[rows() * columns()]);
  if (rows() == 0) throw InputError(source_, header_.line, "there are no rows below the header.");
}

Table table_from_columns(std::span<const TableColumn> columns, std::string name, const Problems& problems) {
  Table table;
  table.source_ = std::move(name);
  const auto length = [](const auto& cells) { return cells.size(); };
  table.lines_.resize(columns.empty() ? 0 : std::visit(length, columns[0].cells));
  std::iota(table.lines_.begin(), table.lines_.end(), 2);
  for (const TableColumn& column : columns) {
    if (std::visit(length, column.cells) != table.rows())
      throw InputError(
          fmt::format("{}: {} and {} differ in length.", table.source_, columns[0].name, column.name));
    table.header_.names.push_back(as_cell(column.name));
    auto& numbers = table.numbers_.emplace_back();
    if (column.cells.index() != 0) continue;
    numbers = std::make_shared<Table::NumberColumn>();
    numbers->values = std::get<0>(column.cells);
  }
  table.starts_.reserve(table.rows() * table.columns() + 1);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const TableColumn& column : columns) {
      if (const auto* const texts = std::get_if<1>(&column.cells)) table.text_ += as_cell((*texts)[row]);
      table.starts_.push_back(static_cast<std::uint32_t>(table.text_.size()));
    }
    check_text_size(table.text_, table.source_);
  }
  table.drop_totals(problems.progress());
  return table;
}

Table table_from_origins(TableHeader header, std::vector<std::vector<ColumnOrigin>> origins,
                         std::string name) {
  Table table;
  table.source_ = std::move(name);
  table.header_ = std::move(header);
  table.origins_ = std::move(origins);
  table.lines_.resize(table.origins_.at(0).at(0).rows.size());
  table.starts_.reserve(table.rows() * table.columns() + 1);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const auto& column : table.origins_) {
      for (const ColumnOrigin& each : column) {
        if (each.rows[row] != ColumnOrigin::none)
          table.text_ += each.table->cell(each.rows[row], each.column);
      }
      table.starts_.push_back(static_cast<std::uint32_t>(table.text_.size()));
    }
    check_text_size(table.text_, table.source_);
  }
  return table;
}

Table parse_table(std::string content, std::string name, const Problems& problems,
                  std::optional<char> separator) {
  Progress& progress = problems.progress();
  Table table;
  const std::string& source = table.source_ = std::move(name);
  std::string& text = table.text_ = std::move(content);
  compose_accents(text);
  if (text.size() > max_text_bytes)
    throw InputError(fmt::format("{} is larger than the limit of 4 GB as UTF-8.", source));
  const TableLayout layout = layout_of(text, source, separator, progress);
  table.header_ = layout.header;
  for (auto& each : table.header_.names) each = std::string(without_formula_guard(each));

  std::string_view body = text;
  for (std::size_t line = 1; line < layout.first_line && !body.empty(); ++line) take_line(body);
  const std::size_t likely_rows = std::ranges::count(body, '\n') + 1;
  const std::size_t likely_cells = std::min(likely_rows * table.columns(), body.size()) + 2;
  require_memory(text.size() + 4.0 * (likely_rows + likely_cells), "Reading " + source,
                 "Leave out what is not needed.");
  table.lines_.reserve(likely_rows);
  table.starts_.reserve(likely_cells);
  progress.start("Reading " + std::filesystem::path(source).filename().string(), body.size());

  // The cells are moved down over the separators, so the file is held only once.
  Records record(std::span<char>(text).last(body.size()), table.header_.separator, layout.first_line,
                 Table::max_columns);
  std::uint32_t used = 0;
  Doubts short_rows(problems), unnamed(problems);
  for (std::size_t left = body.size(); record.next();) {
    const auto tag_cells = layout.tag_cells(record.cells()[0]);
    if (!tag_cells || !record.drop_cells(*tag_cells) || is_not_a_row(record, layout.header)) continue;
    if (!problems.attempt("malformed rows", [&] { check_record(record, layout, source); })) continue;
    if (record.width() > table.columns()) {
      unnamed.add(record.line(), "line {}", record.line());
      if (std::ranges::all_of(record.cells().first(table.columns()), &std::string_view::empty)) continue;
    }
    if (record.cells().size() < table.columns()) short_rows.add(record.line(), "line {}", record.line());
    if (table.starts_.size() > 10'000'000 + 4 * text.size())
      throw InputError(source, record.line(), "most rows have far fewer cells than the header.");
    for (std::size_t k = 0; k < table.columns(); ++k) {
      const auto cell = k < record.width() ? without_formula_guard(record.cells()[k]) : "";
      std::memmove(text.data() + used, cell.data(), cell.size());
      table.starts_.push_back(used += static_cast<std::uint32_t>(cell.size()));
    }
    table.lines_.push_back(static_cast<std::uint32_t>(record.line()));
    if (table.rows() % 65536 == 0)
      progress.advance(std::exchange(left, record.bytes_left()) - record.bytes_left());
  }
  table.drop_totals(progress);
  short_rows.warn(source, "rows with fewer cells than the header", "Their last columns are taken as empty.");
  unnamed.warn(source, "cells in columns that have no name", "They are not read.");
  return table;
}

Table read_table(const std::filesystem::path& file, const Problems& problems) {
  if (auto held = HeldTable::read(file, problems)) return std::move(*held);
  Progress& progress = problems.progress();
  SheetPath path = SheetPath::of(file);
  const bool ags = is_ags_file(path.file);
  if (!ags && !is_zip_archive(path.file))
    return parse_table(read_text(file, progress), file.string(), problems);
  if (path.sheet.empty()) {
    const auto placed = [](const Table& table) { return has_columns(table, {{Role::x, ""}, {Role::y, ""}}); };
    path = SheetPath::of(SheetChoice(path.file, progress).choose("the table", placed, "", progress));
  }
  if (ags)
    return parse_table(AgsFile(path.file, progress).group_text(path.sheet), path.path().string(), problems);
  Workbook book(path.file, progress);
  const auto& sheet = book.sheet_named(path.sheet);
  SheetText cells = book.read(sheet, progress);
  return parse_table(std::move(cells.text), SheetPath{path.file, sheet.name}.path().string(), problems,
                     cells.separator());
}

}  // namespace isolith
