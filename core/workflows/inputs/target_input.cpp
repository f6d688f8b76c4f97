#include "workflows/inputs/target_input.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/samples/shared_unit.h"
#include "formats/surfaces/solid_file.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

Grid grid_for_samples(const TargetInput& input, std::span<const Point> samples, const StatedLimits& limits,
                      LengthUnit unit, Progress& progress) {
  if (samples.empty()) throw ParameterError("grid", "without samples, give a grid or --at.");
  const Box box = limits.box_to_cover();
  const auto& sides = input.block;
  if (sides.size() > 3) throw ParameterError("block", "takes one to three sizes, as in 10,10,5.");
  const double wanted = box.size().z == 0 ? 40'000 : 250'000;
  const Point cell = sides.empty() ? choose_cell(box, wanted)
                     : sides.size() == 3
                         ? Point{sides[0], sides[1], sides[2]}
                         : Point{sides[0], sides.back(), box.size().z == 0 ? 1 : sides.back()};
  try {
    const Grid grid = grid_over(box, cell);
    progress.note(fmt::format("Chose --grid {}: {} blocks of {} x {} x {} over the {}.", grid.text(),
                              grid.size(), cell.x, cell.y,
                              with_symbol(fmt::format("{}", cell.z), DepositUnits{unit}.length_symbol()),
                              input.limits.boundary.empty() ? "samples" : "boundary"));
    return grid;
  } catch (const InputError& error) {
    throw ParameterError("block", error.what());
  }
}

/// Points that go once round far more blocks than they lie in were meant as an outline.
void warn_if_outline(const TargetInput& input, std::span<const Point> places, const std::vector<bool>& mask,
                     Progress& progress) {
  const auto kept = std::count(mask.begin(), mask.end(), true);
  const Point cell = input.grid.value_or(Grid()).cell;
  if (kept == 0 || places.size() > 100'000) return;
  const Polygon outline(places);
  if (outline.area() <= 1.5 * kept * cell.x * cell.y || outline.self_crossing()) return;
  progress.warn(fmt::format(
      "--mask keeps only the {} blocks that hold a row of {}, and those rows look like the corners of a "
      "polygon. To model all that is inside it, give it as --boundary.",
      kept, input.mask.string()));
}

std::vector<bool> read_mask(const TargetInput& input, const SampleInput& spelling, Progress& progress) {
  const Grid& grid = *input.grid;
  if (is_solid_file(input.mask))
    throw ParameterError("mask", "takes a table of blocks. A polygon or a solid is --boundary.");
  const Table table = read_table(input.mask, progress);
  const bool placed = find_column(table, Role::x, if_present(table, spelling.names.x), progress).has_value();
  std::optional<std::size_t> column =
      input.mask_column.empty() ? find_column(table, "mask") : named_column(table, input.mask_column);
  if (!column && table.columns() == 1) column = 0;
  if (!placed && !column)
    throw ParameterError("mask-column", fmt::format("name one of {}.", join(table.header().names, ", ")));
  if (!placed && table.rows() != grid.size()) {
    throw InputError(fmt::format("{} has {} rows and no coordinates, but the grid has {} blocks.",
                                 table.source(), table.rows(), grid.size()));
  }
  const auto flags =
      column ? read_values(table, *column, spelling.codes, progress) : std::vector(table.rows(), 1.0);
  const auto places = placed ? read_places(table, spelling, progress) : std::vector<Point>();
  std::vector<bool> mask(grid.size());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto cell = placed ? grid.cell_of(places[row]) : row;
    if (cell && std::abs(flags[row]) > 0) mask[*cell] = true;
  }
  if (placed && !column) warn_if_outline(input, places, mask, progress);
  return mask;
}

Targets asked_targets(TargetInput& input, std::span<const Point> samples, const StatedLimits& limits,
                      const SampleInput& spelling, Progress& progress) {
  if (input.grid.has_value() + !input.block.empty() + !input.at.empty() > 1)
    throw InputError("give only one of --grid, --block and --at.");
  if (input.mask.empty() && !input.mask_column.empty()) throw ParameterError("mask-column", "needs --mask.");
  if (!input.at.empty()) {
    if (!input.mask.empty()) throw ParameterError("mask", "is for grids, not for the points of --at.");
    return Targets(read_places(input.at, spelling, progress));
  }
  if (!input.mask.empty() && !input.grid && input.block.empty())
    throw ParameterError(
        "mask", "needs the --grid or --block that it was made for. A polygon or a solid is --boundary.");
  if (!input.grid)
    input.grid = grid_for_samples(input, samples, limits, spelling.units.coordinates, progress);
  input.block.clear();
  if (!samples.empty() &&
      std::ranges::none_of(samples, [&](const Point& p) { return input.grid->cell_of(p).has_value(); })) {
    const Box box = bounding_box(samples);
    progress.warn(fmt::format(
        "No sample lies in the grid. The samples extend from ({:.7g}, {:.7g}, {:.7g}) to ({:.7g}, "
        "{:.7g}, {:.7g}).",
        box.low.x, box.low.y, box.low.z, box.high.x, box.high.y, box.high.z));
  }
  if (input.mask.empty()) return *input.grid;
  Targets targets(*input.grid, read_mask(input, spelling, progress));
  if (targets.size() == 0)
    throw ParameterError("mask",
                         fmt::format("{} leaves no block of the grid. A polygon or a solid is --boundary.",
                                     input.mask.string()));
  return targets;
}

}  // namespace

Parameters parameters_of(TargetInput& input) {
  return Parameters{
             parsed(
                 "grid", input.grid,
                 {.help = "The blocks: their numbers, the first one's centre and their size; a tenth number "
                          "turns the grid clockwise by "
                          "so many degrees. By default a grid is laid over the samples",
                  .syntax = "NX,NY,NZ,X0,Y0,Z0,DX,DY,DZ"}),
             parameter("block", input.block,
                       {.help = "Blocks of this size over the samples",
                        .syntax = "DX,DY,DZ",
                        .unit = "coordinate units",
                        .limits = positive}),
             parameter("at", input.at,
                       {.help = "A table of loose points to take instead of blocks", .syntax = "POINTS"}),
             parameter(
                 "mask", input.mask,
                 {.help = "The region of the grid to take: a table of points in the wanted blocks, or of one "
                          "value a block, x fastest"}),
             parameter(
                 "mask-column", input.mask_column,
                 {.help =
                      "The mask's column that is 0 or missing outside the region, if it is not called mask",
                  .syntax = "COLUMN"}),
         } +
         parameters_of(input.limits);
}

ModelExtent read_extent(TargetInput& input, std::span<const Point> samples, const SampleInput& spelling,
                        Progress& progress) {
  check_options(input);
  const StatedLimits limits(input.limits, samples, spelling, progress);
  ModelExtent extent{asked_targets(input, samples, limits, spelling, progress)};
  extent.limits = limits.among(extent.asked);
  return extent;
}

ModelExtent read_extent(TargetInput& input, Samples& samples, const SampleInput& spelling,
                        Progress& progress) {
  samples.units = samples.units.or_else({spelling.units.coordinates});
  if (samples.size() == 0) return read_extent(input, samples.points, spelling, progress);
  const bool flat = std::ranges::all_of(samples.points, [](const Point& p) { return p.z == 0; });
  const auto move_to = [&](double level) {
    if (level == 0) return;
    for (auto& point : samples.points) point.z = level;
    progress.note(fmt::format(
        "The samples are two-dimensional, and are taken to lie at the locations' z of {}.", level));
  };
  if (flat && input.grid && input.grid->counts[2] == 1) move_to(input.grid->origin.z);
  ModelExtent extent = read_extent(input, samples.points, in_unit_of(samples, spelling), progress);
  const Targets& targets = extent.asked;
  if (targets.grid()) return extent;
  const Box box = targets.bounds();
  if (flat && box.size().z > 0) {
    std::vector<Point> places(targets.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = {targets[i].x, targets[i].y, 0};
    progress.warn("The samples are two-dimensional, so the points of --at are taken, and written, at z = 0.");
    return {Targets(std::move(places)), extent.limits};
  }
  if (flat) {
    move_to(box.low.z);
  } else if (box.low.z == 0 && box.high.z == 0) {
    progress.warn(
        "The samples have elevations, but the points of --at all lie at z = 0. --z names their column.");
  }
  return extent;
}

}  // namespace isolith
