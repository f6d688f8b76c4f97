#include "workflows/snesim/snesim_input.h"

#include "base/error.h"
#include "workflows/inputs/proportion_input.h"

namespace isolith {
namespace {

std::vector<int> frozen_at(const BlockFile& file, const std::string& column, const TrainingImage& image,
                           const std::vector<std::size_t>& rows, Progress& progress) {
  const Codes codes = file.categories(file.choose(column, "frozen-column", "category"), progress);
  std::vector<int> matches;
  for (const auto& name : codes.names) {
    matches.push_back(image.find_category(name));
    if (matches.back() < 0) throw InputError(file.source() + ": " + image.lacks(name));
  }
  std::vector<int> frozen(rows.size(), no_category);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i] != BlockFile::no_row && codes.of_row[rows[i]] >= 0)
      frozen[i] = matches[codes.of_row[rows[i]]];
  }
  return frozen;
}

std::vector<int> zones_at(const BlockFile& file, const std::string& column, const std::string& flag,
                          const std::vector<std::size_t>& rows, Progress& progress) {
  if (column.empty()) return {};
  const std::string chosen = file.choose(column, flag);
  return zone_numbers(numbers_at(file, {&chosen, 1}, rows, progress).values(), flag);
}

void check_files_are_named(const SnesimInput& input) {
  const auto needs = [](const std::string& value, const char* flag, const std::filesystem::path& file,
                        const char* file_flag) {
    if (value.empty() || !file.empty()) return;
    throw ParameterError(flag, fmt::format("names what to read from --{}, which is not given.", file_flag));
  };
  needs(input.frozen_column, "frozen-column", input.frozen, "frozen");
  needs(input.soft_columns, "soft-columns", input.soft, "soft");
  needs(input.vertical_columns, "vertical-columns", input.vertical_proportions, "vertical-proportions");
  needs(input.rotation_zones, "rotation-zones", input.zones, "zones");
  needs(input.affinity_zones, "affinity-zones", input.zones, "zones");
  if (!input.zones.empty() && input.rotation_zones.empty() && input.affinity_zones.empty()) {
    throw ParameterError("zones", "name its columns with --rotation-zones, --affinity-zones or both.");
  }
}

}  // namespace

Parameters parameters_of(SnesimInput& input) {
  const auto zones = [](const std::string& what) {
    return About{.help = "The column of --zones that numbers each block's " + what + ", from 0",
                 .syntax = "COLUMN"};
  };
  const Parameters frozen{
      parameter("frozen", input.frozen,
                {.help = "Blocks that keep their category; those without one are simulated"}),
      parameter("frozen-column", input.frozen_column,
                {.help = "The column of categories in --frozen, if it has several", .syntax = "COLUMN"})};
  const Parameters zoning{parameter("zones", input.zones, {.help = "Blocks' zones of rotation and affinity"}),
                          parameter("rotation-zones", input.rotation_zones, zones("angle in --rotation")),
                          parameter("affinity-zones", input.affinity_zones, zones("factors in --affinity"))};
  return frozen +
         share_parameters("soft", input.soft, "soft-columns", input.soft_columns,
                          "Each category's probability in blocks, as from geophysics") +
         share_parameters("vertical-proportions", input.vertical_proportions, "vertical-columns",
                          input.vertical_columns,
                          "Each category's share of each layer, lowest first or by a z column") +
         zoning;
}

SnesimData read_snesim_data(const SnesimInput& input, const TrainingImage& image, const Targets& targets,
                            const Grid& grid, const SampleInput& spelling, Progress& progress) {
  check_files_are_named(input);
  SnesimData data;
  if (!input.frozen.empty()) {
    const BlockFile file(input.frozen, spelling, progress);
    data.frozen = frozen_at(file, input.frozen_column, image, file.rows_of(targets, progress), progress);
  }
  if (!input.soft.empty()) {
    const BlockFile file(input.soft, spelling, progress);
    data.soft = read_shares(file, input.soft_columns, "soft-columns", image.category_names,
                            file.rows_of(targets, progress), progress);
  }
  if (!input.vertical_proportions.empty()) {
    const BlockFile file(input.vertical_proportions, spelling, progress);
    data.vertical_proportions =
        read_shares(file, input.vertical_columns, "vertical-columns", image.category_names,
                    file.rows_of_layers(grid, progress), progress);
  }
  if (!input.zones.empty()) {
    const BlockFile file(input.zones, spelling, progress);
    const auto rows = file.rows_of(targets, progress);
    data.rotation_zones = zones_at(file, input.rotation_zones, "rotation-zones", rows, progress);
    data.affinity_zones = zones_at(file, input.affinity_zones, "affinity-zones", rows, progress);
  }
  return data;
}

}  // namespace isolith
