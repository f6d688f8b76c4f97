#include "formats/tables/column_codes.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/files/unicode_text.h"
#include "formats/tables/number_text.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

/// The places among `names` of the codes that a flag lists. Case matters only where it must.
std::vector<std::size_t> listed_codes(const std::string& list, const std::vector<std::string>& names,
                                      const std::string& flag, Progress& progress) {
  const bool one_name = std::ranges::find(names, list) != names.end();
  std::vector<std::size_t> found;
  for (const auto& word : one_name ? std::vector{list} : split(list, ",")) {
    const std::string code = plain_code(word);
    const bool exact = std::ranges::find(names, code) != names.end();
    const std::string key = spelling_key(code);
    const std::size_t before = found.size();
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (exact ? names[k] == code : spelling_key(names[k]) == key) found.push_back(k);
    }
    if (found.size() == before && !code.empty()) {
      progress.warn(
          fmt::format("--{} lists \"{}\", which no row has{}.", flag, code, closest_name_hint(code, names)));
    }
  }
  return found;
}

/// The group of each name, or nothing.
std::vector<std::string> groups_of_codes(const std::vector<std::string>& names, const CodeRules& rules,
                                         Progress& progress) {
  std::vector<std::string> groups(names.size());
  for (const std::string_view rule : rules.group) {
    const std::size_t equals = rule.find('=');
    const std::string name = plain_code(trim(rule.substr(0, equals)));
    if (equals == std::string::npos || name.empty() || trim(rule.substr(equals + 1)).empty())
      throw ParameterError("group", fmt::format("\"{}\" is not of the form NAME=CODE,CODE.", rule));
    for (const std::size_t k :
         listed_codes(std::string(trim(rule.substr(equals + 1))), names, "group", progress)) {
      if (!groups[k].empty() && groups[k] != name)
        throw ParameterError("group", fmt::format("\"{}\" is in both {} and {}.", names[k], groups[k], name));
      groups[k] = name;
    }
  }
  return groups;
}

/// Every code that the rules spell out.
std::vector<std::string> codes_in_rules(const CodeRules& rules) {
  std::string all = join(rules.ignore, ",");
  for (const auto& rule : rules.group) all += ',' + rule.substr(rule.find('=') + 1);
  return split(all, ",");
}

void warn_of_doubtful_codes(const Codes& codes, const std::string& source, Progress& progress) {
  if (codes.names.size() > 2 && to_number(codes.names[0]).value_or(0) < 0 &&
      to_number(codes.names[1]).value_or(-1) >= 0) {
    progress.warn(fmt::format("{0}: {1} is taken as a category. If it means no data, give --missing={1}.",
                              source, codes.names[0]));
  }
}

}  // namespace

void Codes::tidy() {
  std::vector<bool> used(names.size());
  for (const int code : of_row) {
    if (code != no_category) used[code] = true;
  }
  std::vector<std::pair<double, int>> order;
  bool numeric = true;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (!used[k]) continue;
    const auto number = to_number(names[k]);
    numeric = numeric && number;
    order.emplace_back(number.value_or(0), k);
  }
  std::ranges::sort(order, [&](const auto& a, const auto& b) {
    return numeric && a.first != b.first ? a.first < b.first : names[a.second] < names[b.second];
  });
  std::vector<std::string> sorted;
  std::vector<int> place(names.size());
  for (const auto& [number, k] : order) {
    if (sorted.empty() || sorted.back() != names[k]) sorted.push_back(names[k]);
    place[k] = static_cast<int>(sorted.size()) - 1;
  }
  for (int& code : of_row) code = code == no_category ? no_category : place[code];
  names = std::move(sorted);
}

std::string plain_code(std::string_view text) {
  if (text.find_first_of(".,+") == std::string_view::npos || text.starts_with('+')) return std::string(text);
  const auto spelling = read_spelling(text);
  const auto number = text.find(',') == std::string_view::npos ? spelling.with_point : spelling.with_comma;
  if (!number || *number != std::floor(*number) || std::abs(*number) > 1e15) return std::string(text);
  return std::to_string(static_cast<long long>(*number));
}

Codes read_codes(const Table& table, std::size_t column) {
  Codes codes{std::vector<int>(table.rows(), no_category), {}};
  std::unordered_map<std::string_view, int> seen;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto cell = table.cell(row, column);
    if (cell.empty()) continue;
    const auto [entry, added] = seen.try_emplace(cell, static_cast<int>(codes.names.size()));
    if (added) codes.names.push_back(plain_code(cell));
    codes.of_row[row] = entry->second;
  }
  codes.tidy();
  return codes;
}

Codes read_categories(const Table& table, std::size_t column, const CodeRules& rules,
                      const MissingCodes& missing, const Problems& problems) {
  if (const auto origins = table.origins(column); origins.size() == 1) {
    const Codes there = read_categories(*origins[0].table, origins[0].column, rules, missing, problems);
    Codes merged{std::vector(table.rows(), no_category), there.names};
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (origins[0].rows[row] != ColumnOrigin::none) merged.of_row[row] = there.of_row[origins[0].rows[row]];
    }
    merged.tidy();
    return merged;
  }
  Progress& progress = problems.progress();
  Codes codes = read_codes(table, column);
  const auto refuse_over = [&](std::size_t maximum) {
    if (codes.names.size() <= maximum) return;
    throw InputError(
        table.source(), table.header().line,
        fmt::format("{} has {} different codes, and the limit is {} categories. Choose a column of "
                    "rock types, or join codes with --group.",
                    table.name(column), codes.names.size(), max_categories));
  };
  // No rules would bring so many down to the limit.
  refuse_over(20 * max_categories);
  if (!rules.exact_codes) join_spellings(codes, table, column, problems, codes_in_rules(rules));
  const auto groups = groups_of_codes(codes.names, rules, progress);
  std::vector<bool> ignored(codes.names.size());
  for (const auto& list : rules.ignore) {
    for (const std::size_t k : listed_codes(list, codes.names, "ignore", progress)) ignored[k] = true;
  }
  const MissingTest test(missing);
  const auto empty = std::ranges::count(codes.of_row, no_category);
  std::vector<std::string> left_out;
  if (empty > 0) left_out.push_back(fmt::format("empty ({})", empty));
  bool by_default = false;
  for (std::size_t k = 0; k < codes.names.size(); ++k) {
    if (ignored[k] || (groups[k].empty() && test.category(codes.names[k]))) {
      const int code = static_cast<int>(k);
      left_out.push_back(fmt::format("\"{}\" ({})", codes.names[k], std::ranges::count(codes.of_row, code)));
      std::ranges::replace(codes.of_row, code, no_category);
      by_default = by_default || !ignored[k];
    }
    if (!groups[k].empty()) codes.names[k] = groups[k];
  }
  if (!left_out.empty()) {
    progress.note(fmt::format("{}: rows left out because {} is unknown: {}.{}", table.source(),
                              table.name(column), join(left_out, ", "),
                              by_default ? " --keep CODE makes a code a category." : ""));
  }
  codes.tidy();
  refuse_over(max_categories);
  warn_of_doubtful_codes(codes, table.source(), progress);
  warn_of_dates(codes, table, column, problems);
  return codes;
}

}  // namespace isolith
