#include "workflows/resources/figure_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "statistics/percentiles.h"
#include "workflows/printout.h"

namespace isolith {
namespace {

/// As many as give the column's usual figure three digits.
int decimals_of(const FigureTable& table, std::size_t column) {
  std::vector<double> sizes;
  for (const auto& row : table.rows) {
    if (const double* value = std::get_if<double>(&row[column]); value && std::isnormal(*value))
      sizes.push_back(std::abs(*value));
  }
  if (sizes.empty()) return 0;
  return std::clamp(
      2 - static_cast<int>(std::floor(std::log10(sorted_quantile(sorted_values(std::move(sizes)), 0.5)))), 0,
      6);
}

std::string figure_text(double value, FigureTable::Style style, int decimals) {
  using enum FigureTable::Style;
  if (!std::isfinite(value)) return "-";
  if (style == exact) return fmt::format("{:.10g}", value);
  if (style == amount && value != 0)
    decimals = 2 - static_cast<int>(std::floor(std::log10(std::abs(round_to_digits(value, 3)))));
  if ((style == figure || (style == amount && value != 0)) && decimals > 0)
    return fmt::format("{:.{}f}", value, decimals);
  return grouped(style == amount ? round_to_digits(value, 3) : std::round(value));
}

}  // namespace

TextRows FigureTable::text() const {
  TextRows lines(rows.size() + 1);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    lines[0].push_back(columns[k].label);
    const int decimals = decimals_of(*this, k);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double* value = std::get_if<double>(&rows[i][k]);
      lines[i + 1].push_back(value ? figure_text(*value, columns[k].style, decimals)
                                   : std::get<std::string>(rows[i][k]));
    }
  }
  return lines;
}

WorkbookSheet FigureTable::sheet() const {
  WorkbookSheet made{title, {{}}};
  for (const Heading& each : columns) made.rows[0].emplace_back(each.label);
  made.rows.insert(made.rows.end(), rows.begin(), rows.end());
  return made;
}

nlohmann::ordered_json FigureTable::json() const {
  auto records = nlohmann::ordered_json::array();
  for (const auto& row : rows) {
    nlohmann::ordered_json& record = records.emplace_back();
    for (std::size_t k = 0; k < columns.size(); ++k)
      std::visit([&](const auto& cell) { record[columns[k].key] = cell; }, row[k]);
  }
  return records;
}

void FigureTable::write_csv(const std::filesystem::path& file) const {
  std::string text;
  for (const Heading& each : columns) text += csv_field(each.key) + (&each == &columns.back() ? '\n' : ',');
  for (const auto& row : rows) {
    for (const WorkbookCell& cell : row) {
      if (const double* value = std::get_if<double>(&cell)) {
        append_number(text, *value);
      } else {
        text += csv_field(std::get<std::string>(cell));
      }
      text += &cell == &row.back() ? '\n' : ',';
    }
  }
  write_file(file, [&](std::ostream& out) { out << text; });
}

}  // namespace isolith
