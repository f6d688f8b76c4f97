#include "io/column_numbers.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/field_table.h"
#include "base/findings.h"
#include "base/text.h"
#include "io/number_text.h"

namespace isolith {
namespace {

/// The number in "<0.01" or ">=10", and any other cell whole.
std::string_view without_limit_sign(std::string_view cell) {
  if (!cell.starts_with('<') && !cell.starts_with('>')) return cell;
  return trim(cell.substr(cell.size() > 1 && cell[1] == '=' ? 2 : 1));
}

/// What the cells that can be read in only one way show of the decimal mark.
struct MarkEvidence {
  bool point = false;
  bool comma = false;
  bool points_group = false;  ///< as in 1.234,5

  void add(const Table& table, std::size_t column) {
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
  NumberCells(const Table& table, std::size_t column) : table_(table), column_(column) {
    if (!table.contains(',')) return;
    marks_.add(table, column);
    if (marks_.point || marks_.comma) return;
    for (std::size_t k = 0; k < table.columns(); ++k) marks_.add(table, k);
  }

  [[nodiscard]] std::optional<double> read(std::size_t row, std::string_view text) const {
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
    throw table_.fault(row,
                       fmt::format("\"{}\" in {} could be {} or {}. Save the table with one decimal mark, "
                                   "and nothing between the thousands.",
                                   text, table_.name(column_), *spelling.with_point, *spelling.with_comma));
  }

 private:
  const Table& table_;
  std::size_t column_;
  MarkEvidence marks_;
};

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
                                Progress& progress) {
  const MissingTest missing(codes);
  const NumberCells cells(table, column);
  std::vector<double> values(table.rows(), no_data);
  std::map<std::string_view, std::size_t> absent, below, above;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto cell = table.cell(row, column);
    const auto text = without_limit_sign(cell);
    const auto number = cells.read(row, text);
    if (number && text.size() == cell.size() ? missing.number(*number) : missing.word(cell)) {
      ++absent[cell];
    } else if (number) {
      values[row] = cell[0] == '<' ? *number / 2 : *number;
      if (text.size() < cell.size()) ++(cell[0] == '<' ? below : above)[cell];
    } else {
      throw table.fault(
          row, fmt::format("\"{}\" in {} is not a number. Correct it, or list it with --missing.", cell,
                           table.name(column)));
    }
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

Measures::Measures(const Table& table, std::size_t column, const MissingCodes& codes, Progress& progress)
    : table_(&table), column_(column), missing_(codes), numbers_(table.rows()) {
  const NumberCells cells(table, column);
  double low = Box::far;
  double high = -Box::far;
  std::vector<std::size_t> suspects;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double number = numbers_[row] = cells.read(row, table.cell(row, column)).value_or(no_data);
    if (missing_.number(number)) {
      suspects.push_back(row);
    } else if (!std::isnan(number)) {
      low = std::min(low, number);
      high = std::max(high, number);
    }
  }
  Findings doubtful;
  for (const std::size_t row : suspects) {
    const double outside = std::max(low - numbers_[row], numbers_[row] - high);
    if (std::abs(numbers_[row]) > 1e6 || (low <= high && outside > std::max(500.0, high - low))) {
      numbers_[row] = no_data;
    } else if (outside > 0) {
      doubtful.add("line {} ({})", table.line(row), numbers_[row]);
    }
  }
  doubtful.warn(progress, table.source(),
                fmt::format("what may be missing-value codes in {}", table.name(column)),
                "They are taken as the numbers they are; remove the rows if they are not.");
}

double Measures::at(std::size_t row) const {
  if (!std::isnan(numbers_[row])) return numbers_[row];
  const auto cell = table_->cell(row, column_);
  const auto& name = table_->name(column_);
  if (cell.empty())
    throw table_->fault(row, fmt::format("{} is empty. Fill it in, or remove the row.", name));
  if (!read_spelling(cell).is_number())
    throw table_->fault(
        row, fmt::format("\"{}\" in {} is not a number. Correct it, or remove the row.", cell, name));
  throw table_->fault(row,
                      fmt::format("{0} is {1}, which looks like a missing-value code. Correct it or remove "
                                  "the row; if it is right, give --keep={1}.",
                                  name, cell));
}

CellCounts count_cells(const Table& table, std::size_t column, const MissingCodes& codes) {
  const MissingTest missing(codes);
  CellCounts counts;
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
