#include "workflows/model/uncertainty_input.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_file.h"
#include "formats/tables/columns.h"
#include "geometry/inside_solid.h"
#include "interpolation/surfaces/topography.h"
#include "uncertainty/uncertainty.h"
#include "workflows/inputs/block_file.h"

namespace isolith {
namespace {

/// The file's row at each of the deposit's targets. It may have rows for the air too.
std::vector<std::size_t> rows_under_ground(const BlockFile& file, const ModelledDeposit& deposit,
                                           Progress& progress) {
  const std::vector<std::size_t> all = file.rows_of(deposit.all_targets, progress);
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (deposit.ground.empty() || deposit.ground[i]) rows.push_back(all[i]);
  }
  return rows;
}

/// A column's codes at those rows.
Codes codes_at_rows(const BlockFile& file, const std::string& column, std::span<const std::size_t> rows,
                    Progress& progress) {
  const Codes read = file.categories(column, progress);
  Codes found{{}, read.names};
  found.of_row.reserve(rows.size());
  for (const auto row : rows)
    found.of_row.push_back(row == BlockFile::no_row ? no_category : read.of_row[row]);
  return found;
}

std::vector<Region> tabled_regions(const RegionInput& input, const ModelledDeposit& deposit,
                                   const SampleInput& spelling, Progress& progress) {
  const BlockFile file(input.region, spelling, progress);
  const auto rows = rows_under_ground(file, deposit, progress);
  const std::string stem = input.region.stem().string();
  if (file.names().empty() && input.region_column.empty()) {
    Region listed{stem, std::vector<bool>(rows.size())};
    for (std::size_t i = 0; i < rows.size(); ++i) listed.inside[i] = rows[i] != BlockFile::no_row;
    return {listed};
  }
  const std::string column = file.choose(input.region_column, "region-column", "region");
  const Codes codes = codes_at_rows(file, column, rows, progress);
  std::vector<Region> regions;
  for (int k = 0; k < std::ssize(codes.names); ++k) {
    if (to_number(codes.names[k]) == 0.0) continue;
    if (regions.size() == 1000) {
      throw ParameterError("region-column", fmt::format("{} has over 1000 different values, so it does not "
                                                        "seem to name regions.",
                                                        column));
    }
    regions.push_back({codes.names[k], std::vector<bool>(rows.size())});
    for (std::size_t i = 0; i < rows.size(); ++i) regions.back().inside[i] = codes.of_row[i] == k;
  }
  if (regions.size() == 1 && to_number(regions[0].name) == 1.0) regions[0].name = stem;
  return regions;
}

bool holds_targets(const Region& region) {
  return std::find(region.inside.begin(), region.inside.end(), true) != region.inside.end();
}

std::vector<Region> regions_of_file(const RegionInput& input, const ModelledDeposit& deposit,
                                    const SampleInput& spelling, Progress& progress) {
  std::vector<Region> regions;
  if (is_solid_file(input.region)) {
    if (!input.region_column.empty()) throw ParameterError("region-column", "is for tables, not for solids.");
    for (const Solid& solid : read_solids(input.region, progress))
      regions.push_back({solid.name, inside_solid(solid.mesh, deposit.targets)});
  } else {
    regions = tabled_regions(input, deposit, spelling, progress);
  }
  if (std::ranges::none_of(regions, holds_targets)) {
    throw ParameterError("region",
                         fmt::format("{} holds no block or point; check its coordinates. An open surface "
                                     "goes to --pit.",
                                     input.region.string()));
  }
  return regions;
}

}  // namespace

Parameters parameters_of(RegionInput& input) {
  return {parameter("region", input.region,
                    {.help = "Parts of the model to count apart: closed solids, or a table of blocks"}),
          parameter("region-column", input.region_column,
                    {.help = "That table's column of region names, which is 0 or missing outside them",
                     .syntax = "COLUMN"}),
          parameter("pit", input.pit,
                    {.help = "A pit's surface, in any format of --topography. The rock above it is counted "
                             "apart"})};
}

std::vector<Region> read_regions(const RegionInput& input, const ModelledDeposit& deposit,
                                 const SampleInput& spelling, Progress& progress) {
  if (input.region.empty() && !input.region_column.empty())
    throw ParameterError("region-column", "needs --region.");
  std::vector<Region> regions;
  if (!input.region.empty()) regions = regions_of_file(input, deposit, spelling, progress);
  if (!input.pit.empty()) {
    const auto& names = spelling.names;
    const Surface pit =
        read_surface(input.pit, progress, {names.x, names.y, names.z}, spelling.units.coordinates);
    regions.push_back({"pit", above_surface(deposit.targets, pit, progress)});
    if (!holds_targets(regions.back())) {
      throw ParameterError("pit",
                           "no block or point lies above it; check its coordinates. A closed solid goes to "
                           "--region.");
    }
  }
  for (auto each = regions.begin(); each != regions.end(); ++each) {
    while (each->name.empty() || std::ranges::find(regions.begin(), each, each->name, &Region::name) != each)
      each->name += "_0";
    if (!holds_targets(*each))
      progress.warn(fmt::format("The region \"{}\" holds no block or point.", each->name));
  }
  return regions;
}

Parameters parameters_of(ReferenceInput& input) {
  return {parameter("reference-model", input.reference_model,
                    {.help = "Your own block model. The zone follows its contacts, frozen blocks keep its "
                             "rocks, and snesim learns from it"}),
          parameter("reference-column", input.reference_column,
                    {.help = "Its column of rocks, if it is not named as the samples' is, or category",
                     .syntax = "COLUMN"})};
}

std::vector<int> read_reference(const ReferenceInput& input, const ModelledDeposit& deposit,
                                const SampleInput& spelling, Progress& progress) {
  if (input.reference_model.empty()) {
    if (!input.reference_column.empty()) throw ParameterError("reference-column", "needs --reference-model.");
    return {};
  }
  const BlockFile file(input.reference_model, spelling, progress);
  const bool as_samples = std::ranges::count(file.names(), name_key(deposit.title), name_key) > 0;
  const std::string column =
      file.choose(input.reference_column, "reference-column", as_samples ? deposit.title : "category");
  const Codes codes = codes_at_rows(file, column, rows_under_ground(file, deposit, progress), progress);
  return matched_reference(codes.of_row, codes.names, deposit.samples.category_names, progress);
}

Samples read_assays(SampleInput input, const std::filesystem::path& assays, const SampleColumns& columns,
                    const Samples& rocks, Progress& progress) {
  if (!assays.empty()) {
    (input.points.empty() ? input.intervals : input.points) = assays;
    input.more_intervals.clear();
    input.rules = {};
    // This table knows no contacts, so composites would mix the grades of two rocks.
    input.composite.reset();
    progress.note("Each assay is taken to be of the rock that was logged nearest to its middle.");
  }
  Samples read =
      read_samples(input, assays.empty() ? columns : SampleColumns{.value = columns.value}, progress);
  // Two-dimensional samples have been moved to the targets' level.
  const Box box = bounding_box(rocks.points);
  if (box.size().z == 0 && std::ranges::all_of(read.points, [](const Point& p) { return p.z == 0; })) {
    for (Point& point : read.points) point.z = box.low.z;
  }
  return read;
}

}  // namespace isolith
