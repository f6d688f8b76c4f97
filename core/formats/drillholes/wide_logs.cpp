#include "formats/drillholes/wide_logs.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/coordinates.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/role_names.h"

namespace isolith {
namespace {

/// The number of columns after which the names start again, or all of them.
std::size_t block_width(const Table& table) {
  const auto& names = table.header().names;
  const auto again = std::find(names.begin() + 1, names.end(), names[0]);
  const std::size_t width = again - names.begin();
  // The last block has no empty column after it.
  const bool whole = names.size() % width == 0 || names[names.size() % width].empty();
  return width >= 3 && whole && std::equal(again, names.end(), names.begin()) ? width : names.size();
}

Table stacked_blocks(const Table& table, std::size_t width, const Problems& problems) {
  std::vector<TableColumn> columns(width);
  for (std::size_t k = 0; k < width; ++k) {
    const std::string unit = k < table.header().units.size() ? column_unit(table, k) : "";
    columns[k] = {table.name(k) + (unit.empty() ? "" : " (" + unit + ')'), std::vector<std::string>()};
  }
  std::vector<std::uint32_t> lines;
  for (std::size_t first = 0; first < table.columns(); first += width) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const auto cell = [&](std::size_t k) {
        return first + k < table.columns() ? table.cell(row, first + k) : "";
      };
      std::size_t filled = 0;
      for (std::size_t k = 0; k < width; ++k) filled += !cell(k).empty();
      if (filled == 0) continue;
      for (std::size_t k = 0; k < width; ++k) std::get<1>(columns[k].cells).emplace_back(cell(k));
      lines.push_back(static_cast<std::uint32_t>(table.line(row)));
    }
  }
  std::erase_if(columns, [](const TableColumn& column) { return column.name.empty(); });
  problems.progress().note(
      fmt::format("{} has {} blocks of the same columns side by side, which are read one after another.",
                  table.source(), (table.columns() + width - 1) / width));
  Table stacked = table_from_columns(columns, table.source(), problems);
  lines.resize(stacked.rows());
  stacked.renumber(std::move(lines));
  return stacked;
}

/// Whether half of the names are those of assays. Single letters are as likely seams.
bool names_assays(std::span<const std::string> names) {
  static const WordList assays(
      "au ag cu pb zn ni co fe mn mo sn sb as bi cr ti al mg ca na si li pt pd ba cd hg nb ta th zr "
      "sio2 al2o3 fe2o3 feo cao mgo mno k2o na2o tio2 p2o5 u3o8 li2o wo3 loi ash grade density sg rqd "
      "recovery");
  return 2 * std::ranges::count_if(names, [](auto& name) { return assays.has(name_key(name)); }) >=
         std::ssize(names);
}

/// Whether a formation's name would be such as "from" or "to". "A" is the French for "to", and a seam.
bool names_an_end(const std::string& name) {
  const std::string key = name_key(name);
  return key.size() > 1 && (names_of(Role::from).usual.has(key) || names_of(Role::to).usual.has(key));
}

std::optional<Table> tops_by_row(const Table& table, const DrillholeInput& input, const Problems& problems) {
  const ColumnNames& names = input.names;
  const std::string_view hole_flag = if_present(table, names.hole);
  if (has_columns(table, {{Role::from, names.from}, {Role::to, names.to}}) ||
      !(names.from + names.to + names.thickness).empty() || !has_columns(table, {{Role::hole, hole_flag}}))
    return std::nullopt;
  Progress quiet;
  const std::size_t hole = required_column(table, Role::hole, hole_flag, quiet);
  if (read_codes(table, hole).names.size() < table.rows()) return std::nullopt;
  std::set<std::optional<std::size_t>> others{hole};
  for (const Role role : {Role::x, Role::y, Role::z, Role::azimuth, Role::dip, Role::thickness})
    others.insert(find_column(table, role, "", quiet));
  std::vector<Measures> tops;
  std::vector<std::string> formations;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (others.contains(k) || !values_suit(table, k, Role::from)) continue;
    // "Chalk top (m)" is the top of the Chalk.
    auto words = split(table.name(k).substr(0, table.name(k).find_first_of("([", 1)), " _");
    std::erase_if(words, [](auto& word) {
      return word.empty() || is_unit(word) ||
             std::ranges::count(split("top of md depth", " "), name_key(word));
    });
    // Columns of bases, thicknesses or grades, or one that is only "depth", make it another kind of table.
    if (words.empty() || names_an_end(join(words, " ")) ||
        name_has_any(table.name(k), "bottom thick % ppm ppb pct gpt") || lower_case(words.back()) == "base" ||
        lower_case(words.front()) == "base")
      return std::nullopt;
    tops.emplace_back(table, k, input.codes, quiet);
    formations.push_back(join(words, " "));
  }
  const bool headed_as_depths =
      2 * std::ranges::count_if(tops,
                                [&](const Measures& column) {
                                  return name_has_any(table.name(column.column()), "top depth") ||
                                         stated_length_unit(table, column.column());
                                }) >
      std::ssize(tops);
  if (!headed_as_depths && names_assays(formations)) return std::nullopt;
  std::vector<std::string> holes, units;
  std::vector<double> depths;
  std::vector<std::uint32_t> lines;
  std::size_t steps = 0, upward = 0;
  const MissingTest missing(input.codes);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::size_t first = depths.size();
    for (std::size_t f = 0; f < tops.size(); ++f) {
      if (!tops[f].has(row) || missing.number(tops[f].at(row))) continue;
      steps += depths.size() > first;
      upward += depths.size() > first && tops[f].at(row) < depths.back();
      depths.push_back(tops[f].at(row));
      holes.emplace_back(table.cell(row, hole));
      units.push_back(formations[f]);
      lines.push_back(static_cast<std::uint32_t>(table.line(row)));
    }
  }
  if (steps < 2 || 10 * upward > steps) return std::nullopt;
  for (const Measures& column : tops) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (!column.blank(row) && !to_number(table.cell(row, column.column())))
        std::ignore = column.read(row, problems);
    }
  }
  const std::string text =
      fmt::format("{} is read as the depths to the tops of {}, in a column \"formation\".", table.source(),
                  join(formations, ", "));
  headed_as_depths
      ? problems.progress().note(text)
      : problems.progress().warn(text + " If those are not formations, give the table columns from and to.");
  const std::string unit = column_unit(table, tops[0].column());
  const std::vector<TableColumn> columns{{unit.empty() ? "top" : "top (" + unit + ')', std::move(depths)},
                                         {"hole", std::move(holes)},
                                         {"formation", std::move(units)}};
  Table rows = table_from_columns(columns, table.source(), problems);
  rows.renumber(std::move(lines));
  return rows;
}

}  // namespace

Table as_long_log(Table table, const DrillholeInput& input, const Problems& problems) {
  if (const std::size_t width = block_width(table); width < table.columns())
    return stacked_blocks(table, width, problems);
  auto tops = tops_by_row(table, input, problems);
  return std::move(tops ? *tops : table);
}

}  // namespace isolith
