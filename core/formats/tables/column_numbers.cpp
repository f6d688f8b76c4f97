#include "formats/tables/column_numbers.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/tables/columns.h"
#include "formats/tables/number_text.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

/// '<' for "<0.01", '>' for ">=10", '%' for "5%", and otherwise 0.
char qualifier_of(std::string_view cell) {
  if (cell.starts_with('<') || cell.starts_with("\xE2\x89\xA4")) return '<';
  if (cell.starts_with('>') || cell.starts_with("\xE2\x89\xA5")) return '>';
  return cell.ends_with('%') ? '%' : '\0';
}

/// The number in such a cell, and any other cell whole.
std::string_view without_limit_sign(std::string_view cell) {
  const char sign = qualifier_of(cell);
  if (sign == '\0') return cell;
  if (cell.ends_with('%')) cell.remove_suffix(1);
  if (sign != '%') cell.remove_prefix(cell[0] != sign ? 3 : cell.substr(1).starts_with('=') ? 2 : 1);
  return trim(cell);
}

/// What the cells that can be read in only one way show of the decimal mark.
struct MarkEvidence {
  bool point = false;
  bool comma = false;
  bool points_group = false;  ///< as in 1.234,5

  void add(const Table& table, std::size_t column) {
    if (!table.numbers(column).empty()) return;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const auto cell = without_limit_sign(table.cell(row, column));
      const bool has_comma = cell.find(',') != std::string_view::npos;
      if (point && !has_comma) continue;
      const auto spelling = read_spelling(cell);
      point = point || (spelling.with_point && !spelling.with_comma);
      if (!spelling.with_comma || spelling.with_point) continue;
      comma = true;
      points_group = points_group || cell.find('.') != std::string_view::npos;
    }
  }
};

/// Reads a column's numbers. Cells such as "1,234" follow the rest of the column, or else of the table.
class NumberCells {
 public:
  NumberCells(const Table& table, std::size_t column)
      : table_(table), column_(column), given_(table.numbers(column)) {
    if (!given_.empty() || !table.contains(',')) return;
    marks_.add(table, column);
    if (marks_.point || marks_.comma) return;
    for (std::size_t k = 0; k < table.columns(); ++k) marks_.add(table, k);
  }

  /// The number in a cell, or no_data.
  [[nodiscard]] double at(std::size_t row) const {
    if (given_.empty()) return read(table_.cell(row, column_)).value_or(no_data);
    return std::isfinite(given_[row]) ? given_[row] : no_data;
  }

  /// Empty also where nothing decides.
  [[nodiscard]] std::optional<double> read(std::string_view text) const {
    if (!marks_.comma) {
      if (const auto number = to_number(text)) return number;
    }
    const auto spelling = read_spelling(text);
    if (!spelling.with_point) return spelling.with_comma;
    if (!spelling.with_comma || spelling.with_comma == spelling.with_point) return spelling.with_point;
    const bool has_comma = text.find(',') != std::string_view::npos;
    if (marks_.point && !marks_.comma) return spelling.with_point;
    if (!marks_.point && (has_comma ? marks_.comma || table_.header().separator == ';' : marks_.points_group))
      return spelling.with_comma;
    return std::nullopt;
  }

 private:
  const Table& table_;
  std::size_t column_;
  std::span<const double> given_;
  MarkEvidence marks_;
};

/// Why a cell was not read as a number, and what to do.
std::string not_a_number(std::string_view cell, const std::string& column, const char* otherwise) {
  const auto spelling = read_spelling(without_limit_sign(cell));
  if (spelling.with_point && spelling.with_comma && spelling.with_point != spelling.with_comma) {
    return fmt::format(
        "\"{}\" in {} could be {} or {}. Save the table with one decimal mark, and nothing "
        "between the thousands.",
        cell, column, *spelling.with_point, *spelling.with_comma);
  }
  static const auto limits = split("bdl bd dl ld lod ldm lq loq bld lmd tr trace traza tracos", " ");
  const char* const cause = looks_like_date(cell) ? " but a date, which a spreadsheet may have made of one"
                            : std::ranges::count(limits, name_key(without_limit_sign(cell))) > 0
                                ? ", and does not state its detection limit, as <0.01 does"
                                : "";
  return fmt::format("\"{}\" in {} is not a number{}. Correct it, or {}.", cell, column, cause, otherwise);
}

/// "NS (381), -99 (2)".
std::string tally_text(const std::map<std::string_view, std::size_t>& tally) {
  std::vector<std::string> parts;
  for (const auto& [text, count] : tally) {
    parts.push_back(parts.size() == 8 ? "and others"
                                      : fmt::format("{} ({})", text.empty() ? "empty" : text, count));
    if (parts.size() > 8) break;
  }
  return join(parts, ", ");
}

}  // namespace

std::vector<double> read_values(const Table& table, std::size_t column, const MissingCodes& codes,
                                const Problems& problems) {
  std::vector<double> values(table.rows(), no_data);
  for (const ColumnOrigin& origin : table.origins(column)) {
    const auto there = read_values(*origin.table, origin.column, codes, problems);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (origin.rows[row] != ColumnOrigin::none) values[row] = there[origin.rows[row]];
    }
  }
  if (!table.origins(column).empty()) return values;
  Progress& progress = problems.progress();
  const MissingTest missing(codes);
  const NumberCells cells(table, column);
  std::map<std::string_view, std::size_t> absent, below, above;
  std::size_t percentages = 0;
  const auto given = table.numbers(column);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!given.empty() && std::isfinite(given[row]) && !missing.number(given[row])) {
      values[row] = given[row];
      continue;
    }
    const auto cell = table.cell(row, column);
    const char sign = qualifier_of(cell);
    const auto number = cells.read(without_limit_sign(cell));
    if (number && sign == '\0' ? missing.number(*number) : missing.word(cell)) {
      ++absent[cell];
    } else if (number) {
      values[row] = sign == '<' ? *number / 2 : *number;
      if (sign == '<' || sign == '>') ++(sign == '<' ? below : above)[cell];
      if (sign == '%') ++percentages;
    } else {
      problems.fail("text among numbers",
                    table.fault(row, not_a_number(cell, table.name(column), "list it with --missing")));
    }
  }
  if (percentages > 0) {
    progress.note(fmt::format("{}: in {}, {} of {} cells are percentages, and 5% is read as 5.",
                              table.source(), table.name(column), percentages, table.rows()));
  }
  const auto say = [&](const auto& tally, const char* how) {
    if (tally.empty()) return;
    progress.note(fmt::format("{}: in {}, taken as {}: {}.", table.source(), table.name(column), how,
                              tally_text(tally)));
  };
  say(absent, "missing");
  say(below, "half the limit");
  say(above, "the limit");
  return values;
}

Measures::Measures(const Table& table, std::size_t column, const MissingCodes& codes,
                   const Problems& problems)
    : table_(&table), column_(column), missing_(codes), numbers_(table.rows()) {
  const NumberCells cells(table, column);
  double low = Box::far;
  double high = -Box::far;
  std::vector<std::size_t> suspects;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double number = numbers_[row] = cells.at(row);
    if (missing_.number(number)) {
      suspects.push_back(row);
    } else if (!std::isnan(number)) {
      low = std::min(low, number);
      high = std::max(high, number);
    }
  }
  Doubts doubtful(problems);
  for (const std::size_t row : suspects) {
    const double outside = std::max(low - numbers_[row], numbers_[row] - high);
    if (std::abs(numbers_[row]) > 1e6 || (low <= high && outside > std::max(500.0, high - low))) {
      numbers_[row] = no_data;
    } else if (outside > 0) {
      doubtful.add(table.line(row), "line {} ({})", table.line(row), numbers_[row]);
    }
  }
  doubtful.warn(table.source(), fmt::format("what may be missing-value codes in {}", table.name(column)),
                "They are taken as the numbers they are; remove the rows if they are not.");
}

bool Measures::absent(std::size_t row) const {
  const NumberSpelling spelling = read_spelling(table_->cell(row, column_));
  return blank(row) || missing_.number(spelling.with_point.value_or(spelling.with_comma.value_or(0)));
}

void Measures::scale(double factor) {
  for (double& number : numbers_) number *= factor;
}

double Measures::at(std::size_t row) const {
  if (!std::isnan(numbers_[row])) return numbers_[row];
  const auto cell = table_->cell(row, column_);
  const auto& name = table_->name(column_);
  if (cell.empty())
    throw table_->fault(row, fmt::format("{} is empty. Fill it in, or remove the row.", name));
  const auto spelling = read_spelling(cell);
  if (!missing_.number(spelling.with_point.value_or(0)) && !missing_.number(spelling.with_comma.value_or(0)))
    throw table_->fault(row, not_a_number(cell, name, "remove the row"));
  throw table_->fault(row,
                      fmt::format("{0} is {1}, which looks like a missing-value code. Correct it or remove "
                                  "the row; if it is right, give --keep={1}.",
                                  name, cell));
}

std::optional<double> Measures::read(std::size_t row, const Problems& problems) const {
  std::optional<double> number;
  problems.attempt("missing or unreadable numbers", [&] { number = at(row); });
  return number;
}

void warn_of_negative_grades(const Table& table, std::span<const double> values, const std::string& name,
                             const Problems& problems) {
  const auto count = std::ranges::count_if(values, [](double value) { return value < 0; });
  if (4 * count > std::ranges::count_if(values, [](double value) { return value >= 0; })) return;
  Doubts negative(problems);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] < 0) negative.add(table.line(row), "line {} ({})", table.line(row), values[row]);
  }
  negative.warn(
      table.source(), "negative values of " + name,
      "They are used as they are; if they are codes or detection limits, list them with --missing.");
}

CellCounts count_cells(const Table& table, std::size_t column, const MissingCodes& codes) {
  const MissingTest missing(codes);
  CellCounts counts;
  if (const auto given = table.numbers(column); !given.empty()) {
    counts.numbers = std::ranges::count_if(given, [](double value) { return std::isfinite(value); });
    counts.text = std::ranges::count_if(given, [](double value) { return std::isinf(value); });
    return counts;
  }
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto cell = table.cell(row, column);
    if (to_number(cell) || read_spelling(without_limit_sign(cell)).is_number()) {
      ++counts.numbers;
    } else if (!missing.word(cell)) {
      ++counts.text;
    }
  }
  return counts;
}

}  // namespace isolith
