#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace isolith {

/// No-data is an empty cell. Text is always text, never a formula.
using WorkbookCell = std::variant<std::string, double>;

struct WorkbookSheet {
  std::string
      name;  ///< changed as far as Excel needs: 31 characters, none of \ / ? * [ ] :, and unlike the others
  std::vector<std::vector<WorkbookCell>> rows;
  bool header = true;  ///< the first row is bold, and stays in view
};

/// Writes an Excel workbook, in the same bytes every time. Numbers keep all their digits, and each column
/// shows as many decimals as suit it. Throws InputError, also for more rows or columns than a sheet holds.
void write_workbook(const std::filesystem::path& file, std::span<const WorkbookSheet> sheets);

}  // namespace isolith
