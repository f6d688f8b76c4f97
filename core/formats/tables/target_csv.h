#pragma once

#include <cstddef>
#include <filesystem>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "geometry/targets.h"

namespace isolith {

/// Text as one CSV field, quoted where it must be. Text that a spreadsheet would run as a formula
/// gets a leading apostrophe, which our reader takes off again.
[[nodiscard]] std::string csv_field(std::string_view text);
/// Appends eight significant digits, or nothing for no-data.
void append_number(std::string& out, double value);
/// Appends a coordinate or a depth to six decimals, without trailing zeros.
void append_coordinate(std::string& out, double value);

/// A view of one value for each target: numbers, or indices into `labels`.
struct TargetColumn {
  std::string name;
  std::span<const double> numbers{};
  std::size_t stride = 1;
  std::span<const int> codes{};
  std::span<const std::string> labels{};
};

/// Views of a table's columns, each named `prefix` and its name.
[[nodiscard]] std::vector<TargetColumn> columns_of(const FieldTable& table, const std::string& prefix,
                                                   std::span<const std::string> names);

/// Writes x, y, z and the columns, a row for each target. No-data is an empty field.
/// Given `ground`, the columns hold only the targets whose flag is set; the others are "air", without
/// numbers.
void write_target_csv(const std::filesystem::path& file, const Targets& targets,
                      std::span<const TargetColumn> columns, Progress& progress,
                      const std::vector<bool>& ground = {});

/// The two parts of such a file, for one that is written a tile at a time.
[[nodiscard]] std::string target_csv_header(std::span<const TargetColumn> columns);
void write_target_rows(std::ostream& out, const Targets& targets, std::span<const TargetColumn> columns,
                       Progress& progress, const std::vector<bool>& ground = {});

}  // namespace isolith
