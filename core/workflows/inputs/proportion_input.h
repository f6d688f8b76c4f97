#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "workflows/inputs/block_file.h"

namespace isolith {

/// A file with a column of proportions or probabilities for each category. It may be left out.
struct ShareFile {
  std::filesystem::path file{};
  std::string columns{};  ///< in the order of the categories, if they are not named after them
};

/// The file under the parameter `name`, and its columns under `columns_name`.
[[nodiscard]] Parameters share_parameters(const std::string& name, std::filesystem::path& file,
                                          const std::string& columns_name, std::string& columns,
                                          const std::string& help);

/// A column for each category, and a row for each of `rows`, which is no-data for BlockFile::no_row. The
/// columns are those `given` by the parameter `flag`, those named p_NAME or NAME, or all that there are.
[[nodiscard]] FieldTable read_shares(const BlockFile& file, const std::string& given, const std::string& flag,
                                     std::span<const std::string> categories,
                                     std::span<const std::size_t> rows, Progress& progress);

/// Those rows of those columns.
[[nodiscard]] FieldTable numbers_at(const BlockFile& file, std::span<const std::string> columns,
                                    std::span<const std::size_t> rows, Progress& progress);

/// Proportions that vary from place to place: for each block or point, or for each layer.
struct ProportionInput {
  ShareFile local{};
  ShareFile vertical{};

  [[nodiscard]] bool given() const { return !local.file.empty() || !vertical.file.empty(); }
};

[[nodiscard]] Parameters parameters_of(ProportionInput& input);

/// A row for each target, which is no-data where the file has none. Empty without a file. Throws InputError.
[[nodiscard]] FieldTable read_local_proportions(const ProportionInput& input,
                                                std::span<const std::string> categories,
                                                const Targets& targets, const SampleInput& spelling,
                                                Progress& progress);

/// Each target's row of a table that has one for each layer of the grid, lowest first. Throws ParameterError.
[[nodiscard]] FieldTable proportions_by_layer(const FieldTable& layers, const Targets& targets);

}  // namespace isolith
