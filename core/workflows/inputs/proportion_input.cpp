#include "workflows/inputs/proportion_input.h"

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

std::vector<std::string> share_columns(const BlockFile& file, const std::string& given,
                                       const std::string& flag, std::span<const std::string> categories,
                                       Progress& progress) {
  auto columns = split(given, ",");
  for (auto& column : columns) column = file.choose(column, flag);
  if (!columns.empty()) return columns;
  const auto has = [&](const std::string& name) { return std::ranges::count(file.names(), name) > 0; };
  for (const char* prefix : {"p_", ""}) {
    columns.assign(categories.begin(), categories.end());
    for (auto& column : columns) column.insert(0, prefix);
    if (std::ranges::all_of(columns, has)) return columns;
  }
  const std::string wanted = join(categories, ", "), names = join(file.names(), ", ");
  if (file.names().size() != categories.size()) {
    throw ParameterError(flag, fmt::format("name a column of {} for each of the categories {}; it has {}.",
                                           file.source(), wanted, names));
  }
  progress.note(fmt::format("{}: columns {} are taken for categories {}.", file.source(), names, wanted));
  return file.names();
}

const Grid& layered_grid(const Targets& targets) {
  if (const auto& grid = targets.grid()) return *grid;
  throw ParameterError("vertical-proportions",
                       "loose points have no layers; give --local-proportions for each point.");
}

}  // namespace

Parameters share_parameters(const std::string& name, std::filesystem::path& file,
                            const std::string& columns_name, std::string& columns, const std::string& help) {
  return {
      parameter(name, file, {.help = help}),
      parameter(columns_name, columns,
                {.help = "The columns of --" + name + " in the order of the categories, if not named p_NAME",
                 .syntax = "COLUMN,COLUMN..."})};
}

FieldTable numbers_at(const BlockFile& file, std::span<const std::string> columns,
                      std::span<const std::size_t> rows, Progress& progress) {
  FieldTable table(rows.size(), columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const auto values = file.numbers(columns[k], progress);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i] != BlockFile::no_row) table(i, k) = values[rows[i]];
    }
  }
  return table;
}

FieldTable read_shares(const BlockFile& file, const std::string& given, const std::string& flag,
                       std::span<const std::string> categories, std::span<const std::size_t> rows,
                       Progress& progress) {
  return numbers_at(file, share_columns(file, given, flag, categories, progress), rows, progress);
}

Parameters parameters_of(ProportionInput& input) {
  return share_parameters(
             "local-proportions", input.local.file, "local-columns", input.local.columns,
             "Each category's proportion at each block or point, such as the blocks.csv of a model") +
         share_parameters("vertical-proportions", input.vertical.file, "vertical-columns",
                          input.vertical.columns,
                          "Each category's share of each layer, lowest first or by a z column");
}

FieldTable read_local_proportions(const ProportionInput& input, std::span<const std::string> categories,
                                  const Targets& targets, const SampleInput& spelling, Progress& progress) {
  const auto& [local, vertical] = input;
  if (local.file.empty() && !local.columns.empty())
    throw ParameterError("local-columns", "needs --local-proportions.");
  if (vertical.file.empty() && !vertical.columns.empty())
    throw ParameterError("vertical-columns", "needs --vertical-proportions.");
  if (!input.given()) return {};
  if (vertical.file.empty()) {
    const BlockFile file(local.file, spelling, progress);
    return read_shares(file, local.columns, "local-columns", categories, file.rows_of(targets, progress),
                       progress);
  }
  if (!local.file.empty())
    throw ParameterError("vertical-proportions", "give this or --local-proportions, not both.");
  const BlockFile file(vertical.file, spelling, progress);
  const auto rows = file.rows_of_layers(layered_grid(targets), progress);
  return proportions_by_layer(
      read_shares(file, vertical.columns, "vertical-columns", categories, rows, progress), targets);
}

FieldTable proportions_by_layer(const FieldTable& layers, const Targets& targets) {
  const Grid& grid = layered_grid(targets);
  if (layers.rows() != grid.counts[2]) {
    throw ParameterError("vertical-proportions",
                         fmt::format("has {} rows, but there are {} layers.", layers.rows(), grid.counts[2]));
  }
  std::vector<std::size_t> rows(targets.size());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = grid.ijk(targets.cell(i))[2];
  return layers.subset(rows);
}

}  // namespace isolith
