#include "formats/tables/spellings.h"

#include <algorithm>
#include <map>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/files/unicode_text.h"

namespace isolith {

std::vector<std::size_t> first_rows(const Codes& codes) {
  std::vector<std::size_t> first(codes.names.size());
  for (std::size_t row = codes.of_row.size(); row-- > 0;) {
    if (const int code = codes.of_row[row]; code != no_category) first[code] = row;
  }
  return first;
}

void join_spellings(Codes& codes, const Table& table, std::size_t column, const Problems& problems,
                    std::span<const std::string> distinct) {
  const auto first = first_rows(codes);
  std::vector<std::size_t> rows(codes.names.size());
  for (const int code : codes.of_row) {
    if (code != no_category) ++rows[code];
  }
  std::map<std::string, std::vector<std::size_t>> alike;
  for (std::size_t k = 0; k < codes.names.size(); ++k) alike[spelling_key(codes.names[k])].push_back(k);
  const auto is_distinct = [&](std::size_t k) { return std::ranges::count(distinct, codes.names[k]) > 0; };
  Doubts joined(problems);
  for (const auto& [key, members] : alike) {
    if (members.size() < 2 || std::ranges::count_if(members, is_distinct) > 1) continue;
    const std::size_t usual = std::ranges::min(members, [&](std::size_t a, std::size_t b) {
      return rows[a] != rows[b] ? rows[a] > rows[b] : first[a] < first[b];
    });
    for (const std::size_t k : members) {
      if (k == usual) continue;
      joined.add(table.line(first[k]), "line {} (\"{}\" for \"{}\")", table.line(first[k]), codes.names[k],
                 codes.names[usual]);
      codes.names[k] = codes.names[usual];
    }
  }
  if (alike.size() < codes.names.size()) codes.tidy();
  joined.warn(table.source(),
              fmt::format("codes in {} that differ only in case or spacing", table.name(column)),
              "They are taken as the commonest spelling; --exact-codes keeps them apart.");
}

bool looks_like_date(std::string_view text) {
  const auto parts = split(plain_letters(text.substr(0, text.find_first_of(" T", 8))), "-/.");
  const auto whole = [&](std::size_t i, double minimum, double maximum) {
    const double number = to_number(parts[i]).value_or(-1);
    return parts[i].size() <= 4 && number >= minimum && number <= maximum;
  };
  if (parts.size() < 2 || parts.size() > 3) return false;
  static const auto months =
      split("jan feb mar apr may jun jul aug sep oct nov dec ene fev abr mai ago set out dez dic", " ");
  if (whole(0, 1, 31) && std::ranges::count(months, parts[1]) > 0) return true;
  return parts.size() == 3 && whole(1, 1, 31) &&
         ((whole(0, 1899, 2099) && whole(1, 1, 12) && whole(2, 1, 31) && parts[1].size() == 2 &&
           parts[2].size() == 2) ||
          (whole(0, 1, 31) && whole(2, 1899, 2099)));
}

void warn_of_dates(const Codes& codes, const Table& table, std::size_t column, const Problems& problems) {
  const auto first = first_rows(codes);
  Doubts dates(problems);
  for (std::size_t k = 0; k < first.size(); ++k) {
    const std::size_t line = table.line(first[k]);
    if (looks_like_date(codes.names[k])) dates.add(line, "line {} ({})", line, codes.names[k]);
  }
  dates.warn(table.source(), "dates in " + table.name(column),
             "A spreadsheet makes these of codes such as 3-1 and MAR1. They are taken as names; if that is "
             "wrong, format the column as text and type them again.");
}

}  // namespace isolith
