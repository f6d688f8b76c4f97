#include "formats/drillholes/logged_columns.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

bool is_label_column(const std::string& name) {
  return name_key(name) == "id" ||
         (name_has_any(name,
                       "samp comment remark note desc batch amostra muestra echant coment observ remarq") &&
          !name_has_any(name, "lith rock"));
}

/// Rocks and samples are often logged as whole numbers, whose mean would mean nothing.
bool is_numbered_code(const Table& table, std::size_t column) {
  const std::string& name = table.name(column);
  const bool rock =
      name_has_any(name,
                   "lith rock code unit facies domain zone class categ type strat formation geol "
                   "lito roch roca codigo unidad domin zona tipo formac") &&
      !name_has_any(name, "lithium litio");
  const auto whole = [](const std::string& code) { return code.find_first_of(".,<>") == std::string::npos; };
  return (rock || is_label_column(name)) && std::ranges::all_of(read_codes(table, column).names, whole);
}

}  // namespace

LoggedColumn read_logged_column(const Table& table, std::size_t column, bool contacts, const CodeRules& rules,
                                const MissingCodes& missing, bool to_average, const Problems& problems) {
  const CellCounts cells = count_cells(table, column, missing);
  const bool label = is_label_column(table.name(column));
  const bool numeric =
      to_average && !label ? cells.numbers > cells.text : cells.numbers > 0 && cells.text == 0;
  if (numeric && !is_numbered_code(table, column))
    return {column, read_values(table, column, missing, problems)};
  LoggedColumn logged{
      column, {}, read_codes(table, column), contacts && !label && cells.numbers + cells.text > 0};
  if (logged.has_contacts && !rules.exact_codes) join_spellings(logged.codes, table, column, problems);
  return logged;
}

std::vector<LoggedColumn> read_logged_columns(const HoleTables& drillholes,
                                              std::optional<std::size_t> category, const CodeRules& rules,
                                              const MissingCodes& missing, bool to_average,
                                              const Problems& problems) {
  const Table& table = drillholes.table;
  std::vector<LoggedColumn> columns;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (k == category) {
      columns.push_back({k, {}, read_categories(table, k, rules, missing, problems), true});
    } else if (std::ranges::count(drillholes.place_columns, k) == 0) {
      columns.push_back(read_logged_column(table, k, !category, rules, missing, to_average, problems));
    }
  }
  return columns;
}

std::vector<int> contact_codes(std::span<const LoggedColumn> columns, std::size_t rows) {
  std::vector<int> codes(rows);
  for (const auto& column : columns) {
    if (!column.has_contacts) continue;
    std::map<std::pair<int, int>, int> pairs;
    for (std::size_t row = 0; row < rows; ++row)
      codes[row] = pairs.try_emplace({codes[row], column.codes.of_row[row]}, pairs.size()).first->second;
  }
  return codes;
}

}  // namespace isolith
