#include "formats/tables/sheet_choice.h"

#include <algorithm>
#include <iterator>

#include "base/text.h"
#include "formats/tables/ags_file.h"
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

std::size_t likeness_of(const SheetChoice::Likeness& likeness, const Table& table) try {
  return likeness ? likeness(table) : 0;
} catch (const InputError&) {
  return 0;
}

bool sheet_passes(const SheetChoice::Test& test, const Table& table) try {
  return test(table);
} catch (const InputError&) {
  // It has a wanted column twice, which reading it will say.
  return true;
}

}  // namespace

SheetChoice::SheetChoice(const std::filesystem::path& file, Progress& progress)
    : file_(file), ags_(is_ags_file(file)) {
  if (ags_) {
    const AgsFile groups(file, progress);
    first_ = groups.group_names()[0];
    for (const std::string& name : groups.group_names()) add(name, groups.group_text(name, 100), {});
  }
  if (!is_zip_archive(file)) return;
  Workbook book(file, progress);
  auto sheets = book.sheets();
  if (!std::ranges::all_of(sheets, &Workbook::Sheet::hidden))
    std::erase_if(sheets, [](const auto& sheet) { return sheet.hidden; });
  first_ = sheets[0].name;
  if (sheets.size() == 1) return;
  Progress quiet;
  for (const auto& sheet : sheets) {
    const SheetText head = book.read(sheet, quiet, 100);
    add(sheet.name, head.text, head.separator());
    progress.advance(0);
  }
}

void SheetChoice::add(const std::string& name, std::string head, std::optional<char> separator) {
  Progress quiet;
  std::vector<Problem> passed_over;
  const Problems lenient(quiet, &passed_over);
  lenient.attempt("", [&] {
    Table table = parse_table(std::move(head), name, lenient, separator);
    if (has_numbers(table)) sheets_.push_back({name, std::move(table)});
  });
}

std::vector<std::filesystem::path> SheetChoice::passing(const Test& test) const {
  std::vector<std::filesystem::path> paths;
  for (const auto& sheet : sheets_) {
    if (sheet_passes(test, sheet.table)) paths.push_back(SheetPath{file_, sheet.name}.path());
  }
  return paths;
}

std::filesystem::path SheetChoice::choose(const std::string& what, const Test& test, std::string_view words,
                                          Progress& progress, const Likeness& likeness) const {
  if (sheets_.empty()) return SheetPath{file_, first_}.path();
  std::vector<const Head*> left;
  for (const Head& sheet : sheets_) {
    if (!several() || sheet_passes(test, sheet.table)) left.push_back(&sheet);
  }
  const bool none = left.empty();
  if (none)
    std::ranges::transform(sheets_, std::back_inserter(left), [](const Head& sheet) { return &sheet; });
  std::vector<std::string> listed(left.size());
  std::ranges::transform(left, listed.begin(), &Head::name);
  const auto keep_best = [&](const auto& merit) {
    const auto best = merit(*std::ranges::max_element(left, {}, merit));
    std::erase_if(left, [&](const Head* sheet) { return merit(sheet) < best; });
  };
  if (!none || likeness) {
    keep_best([&](const Head* sheet) { return name_has_any(sheet->name, words); });
    keep_best([&](const Head* sheet) { return likeness_of(likeness, sheet->table); });
  }
  if (left.size() != 1) {
    throw InputError(fmt::format("{}: {} of the sheets \"{}\" {} {}. Name one, as in \"{}\".", file_.string(),
                                 none ? "none" : "each", join(listed, "\", \""),
                                 none ? "has the columns for" : "could be", what,
                                 SheetPath{file_, listed[0]}.path().string()));
  }
  progress.note(fmt::format("{}: took the {} \"{}\" for {}.", file_.string(), ags_ ? "group" : "sheet",
                            left[0]->name, what));
  return SheetPath{file_, left[0]->name}.path();
}

}  // namespace isolith
