#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "base/text.h"
#include "formats/xlsx/workbook_writer.h"

namespace isolith {

/// A table that goes to a CSV file, a workbook, summary.json, the report and the terminal.
struct FigureTable {
  /// How people are shown a number. An amount has three digits, and a column of figures has one number of
  /// decimals.
  enum class Style { text, whole, amount, figure, exact };

  struct Heading {
    std::string key;    ///< for programs
    std::string label;  ///< for people, with the unit
    Style style = Style::figure;
  };

  std::string name;  ///< of its file without the ending, and its key in summary.json
  std::string title;
  std::vector<Heading> columns{};
  std::vector<std::vector<WorkbookCell>> rows{};
  std::vector<std::size_t> totals{};  ///< the rows that sum others

  [[nodiscard]] TextRows text() const;
  [[nodiscard]] WorkbookSheet sheet() const;
  /// A record for each row.
  [[nodiscard]] nlohmann::ordered_json json() const;
  void write_csv(const std::filesystem::path& file) const;
};

}  // namespace isolith
