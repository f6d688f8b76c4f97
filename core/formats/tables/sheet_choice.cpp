#include "formats/tables/sheet_choice.h"

#include <algorithm>

#include "base/text.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

bool has_numbers(const Table& table) {
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (const auto cells = count_cells(table, k, {}); cells.numbers > cells.text) return true;
  }
  return false;
}

bool sheet_passes(const SheetChoice::Test& test, const Table& table) try {
  return test(table);
} catch (const InputError&) {
  // It has a wanted column twice, which reading it will say.
  return true;
}

}  // namespace

SheetChoice::SheetChoice(const std::filesystem::path& file, Progress& progress) : file_(file) {
  if (!is_zip_archive(file)) return;
  Workbook book(file, progress);
  auto sheets = book.sheets();
  if (!std::ranges::all_of(sheets, &Workbook::Sheet::hidden))
    std::erase_if(sheets, [](const auto& sheet) { return sheet.hidden; });
  first_ = sheets[0].name;
  if (sheets.size() == 1) return;
  Progress quiet;
  for (const auto& sheet : sheets) {
    SheetText head = book.read(sheet, quiet, 100);
    std::vector<Problem> passed_over;
    const Problems lenient(quiet, &passed_over);
    lenient.attempt("", [&] {
      Table table = parse_table(std::move(head.text), sheet.name, lenient, head.separator());
      if (has_numbers(table)) sheets_.push_back({sheet.name, std::move(table)});
    });
    progress.advance(0);
  }
}

std::vector<std::filesystem::path> SheetChoice::passing(const Test& test) const {
  std::vector<std::filesystem::path> paths;
  for (const auto& sheet : sheets_) {
    if (sheet_passes(test, sheet.table)) paths.push_back(SheetPath{file_, sheet.name}.path());
  }
  return paths;
}

std::filesystem::path SheetChoice::choose(const std::string& what, const Test& test, std::string_view words,
                                          Progress& progress) const {
  if (sheets_.empty()) return SheetPath{file_, first_}.path();
  std::vector<std::string> all, fitting, named;
  for (const auto& sheet : sheets_) {
    all.push_back(sheet.name);
    if (several() && !sheet_passes(test, sheet.table)) continue;
    fitting.push_back(sheet.name);
    if (name_has_any(sheet.name, words)) named.push_back(sheet.name);
  }
  if (fitting.size() > 1 && named.size() == 1) fitting = named;
  if (fitting.size() != 1) {
    const auto& listed = fitting.empty() ? all : fitting;
    throw InputError(fmt::format("{}: {} of the sheets \"{}\" {} {}. Name one, as in \"{}\".", file_.string(),
                                 fitting.empty() ? "none" : "each", join(listed, "\", \""),
                                 fitting.empty() ? "has the columns for" : "could be", what,
                                 SheetPath{file_, listed[0]}.path().string()));
  }
  progress.note(fmt::format("{}: took the sheet \"{}\" for {}.", file_.string(), fitting[0], what));
  return SheetPath{file_, fitting[0]}.path();
}

}  // namespace isolith
