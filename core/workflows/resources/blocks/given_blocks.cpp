#include "workflows/resources/blocks/given_blocks.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"
#include "data/split_blocks.h"
#include "data/unlikely_data.h"
#include "formats/estimation/value_names.h"
#include "geometry/block_centres.h"
#include "geometry/point_index.h"
#include "statistics/percentiles.h"
#include "workflows/inputs/rock_source_file.h"

namespace isolith {
namespace {

/// The column that is `given`, or else the first that has a usual name, or null.
const Column* column_for(const GivenBlocks& model, const std::string& given, const std::string& flag,
                         const std::vector<std::string>& usual = {}) {
  const std::vector<Column>& all = model.rows.columns;
  if (given.empty()) return usual.empty() ? nullptr : column_named(model.rows, usual);
  if (const auto exact = std::ranges::find(all, given, &Column::name); exact != all.end()) return &*exact;
  if (const Column* const alike = column_named(model.rows, {&given, 1})) return alike;
  std::vector<std::string> names(all.size());
  std::ranges::transform(all, names.begin(), &Column::name);
  throw ParameterError(flag, fmt::format("{} has no column \"{}\"{}. It has {}.", model.source, given,
                                         closest_name_hint(given, names), join(names, ", ")));
}

/// Empty if the model has none.
std::vector<double> shares_in(const GivenBlocks& model, const BlockColumns& columns, Progress& progress) {
  const Column* const column = column_for(model, columns.share, "share", {block_share_column});
  if (column == nullptr) return {};
  std::vector<double> shares = model.numbers(column->name, "share");
  for (double& share : shares) share = std::isnan(share) ? 0 : share;
  const auto [low, high] = std::ranges::minmax(shares);
  if (low < 0 || high > 100.001)
    throw ParameterError("share",
                         fmt::format("{} of {} runs from {} to {}, so it holds neither fractions nor "
                                     "percentages.",
                                     column->name, model.source, low, high));
  if (high <= 1.001) return shares;
  progress.note(fmt::format("The shares in {} are taken as percentages.", column->name));
  for (double& share : shares) share /= 100;
  return shares;
}

/// Scattered points, and sub-blocks of several sizes, may lie on some fine grid without being its blocks.
bool touch_along_each_axis(const Targets& blocks) {
  const Grid& grid = blocks.grid().value();
  const std::array<std::size_t, 3> strides{1, grid.counts[0], grid.counts[0] * grid.counts[1]};
  std::array<std::size_t, 3> faces{};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const auto at = grid.ijk(blocks.cell(i));
    for (std::size_t axis = 0; axis < 3; ++axis)
      faces[axis] +=
          at[axis] + 1 < grid.counts[axis] && blocks.target_of_cell(blocks.cell(i) + strides[axis]);
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (grid.counts[axis] > 1 && 10 * faces[axis] < blocks.size()) return false;
  }
  return true;
}

/// The size of each row's block, if the user or the model states it.
std::optional<BlockBoxes> stated_boxes(const GivenBlocks& model, const std::vector<double>& size) {
  if (size.size() == 1 || size.size() == 3) {
    const Point each{size[0], size[size.size() / 2], size.back()};
    return BlockBoxes{std::vector(model.rows.places.size(), each)};
  }
  if (!size.empty()) throw ParameterError("block", "takes one size, or three.");
  auto boxes = boxes_of(model.rows);
  for (std::size_t row = 0; boxes && row < boxes->sizes.size(); ++row) {
    if (const Point& each = boxes->sizes[row]; !(each.x > 0 && each.y > 0 && each.z > 0))
      throw InputError(
          fmt::format("{}: block {} needs a size above 0 along each axis.", model.source, row + 1));
  }
  return boxes;
}

/// Sets the blocks and the rows that they have, on a grid if they lie on one.
void place_blocks(GivenBlocks& model, SplitBlocks split, const BlockColumns& columns,
                  const std::optional<BlockBoxes>& boxes) {
  std::vector<Point> centres(split.largest.size());
  std::ranges::transform(split.largest, centres.begin(),
                         [&](std::size_t row) { return model.rows.places[row]; });
  std::optional<Grid> grid = columns.grid ? columns.grid : columns.recorded_grid;
  if (!grid) grid = model.rows.places.grid();
  const bool is_stated = grid.has_value();
  const bool equal = !boxes || std::ranges::count(boxes->sizes, boxes->sizes[0]) == std::ssize(boxes->sizes);
  if (!is_stated && equal) grid = turned_grid_of_centres(centres);
  for (std::size_t axis = 0; grid && boxes && axis < 3; ++axis) {
    if (!columns.grid && grid->counts[axis] == 1) grid->cell[axis] = boxes->sizes[0][axis];
  }
  std::vector<int> numbers(centres.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  BlockModel placed{Targets(std::move(centres)), {{.codes = std::move(numbers)}}};
  if (grid) {
    BlockModel gridded = placed;
    gridded.put_on(*grid, model.source);
    const bool fits = boxes && norm(boxes->sizes[0] - grid->cell) < norm(grid->cell) / 100;
    if (is_stated || fits || touch_along_each_axis(gridded.places)) placed = std::move(gridded);
  }
  model.blocks = std::move(placed.places);
  std::vector<std::size_t> moved_to(model.blocks.size());
  for (std::size_t block = 0; block < moved_to.size(); ++block) {
    const int was = placed.columns[0].codes[block];
    moved_to[was] = block;
    model.largest.push_back(split.largest[was]);
    model.richest.push_back(split.richest[was]);
  }
  model.block_of = std::move(split.block_of);
  for (std::size_t& block : model.block_of) block = moved_to[block];
  if (!boxes || model.blocks.grid()) return;
  BlockBoxes& own = model.boxes.emplace(BlockBoxes{std::vector<Point>(moved_to.size()), boxes->axes});
  std::ranges::transform(model.largest, own.sizes.begin(),
                         [&](std::size_t row) { return boxes->sizes[row]; });
}

std::vector<double> volumes_of(const GivenBlocks& model, const std::optional<BlockBoxes>& boxes,
                               std::span<const double> shares) {
  const auto& grid = model.blocks.grid();
  std::vector<double> volumes(boxes || grid ? model.size() : 0);
  for (std::size_t row = 0; row < volumes.size(); ++row) {
    const Point size = boxes ? boxes->sizes[row] : grid.value().cell;
    volumes[row] = size.x * size.y * size.z * (shares.empty() ? 1 : shares[row]);
  }
  return volumes;
}

/// Says what size the blocks have, unless the user or a column did, and doubts what cannot be so.
void remark_on_size(const GivenBlocks& model, const BlockColumns& columns,
                    const std::optional<BlockBoxes>& boxes, Progress& progress) {
  const auto& grid = model.blocks.grid();
  if (!grid) return;
  const Point& cell = grid->cell;
  const std::string size =
      with_symbol(fmt::format("{} x {} x {}", cell.x, cell.y, cell.z), model.units.length_symbol());
  if (boxes) {
    const Point& own = boxes->sizes[0];
    if (own.x * own.y * own.z > 1.01 * grid->cell_volume())
      progress.warn(fmt::format("The blocks' centres are {} apart, so blocks of {} x {} x {} overlap.", size,
                                own.x, own.y, own.z));
    return;
  }
  progress.note(fmt::format("The blocks are {}.", size));
  for (std::size_t axis = 0; axis < 3 && !columns.grid; ++axis) {
    if (grid->counts[axis] == 1 && cell[axis] == 1)
      progress.warn(
          fmt::format("{} is one block thick along {}, and that is taken to be 1 across. --block gives "
                      "the blocks' size.",
                      model.source, "xyz"[axis]));
  }
}

/// Sets the tonnes from a column of them, unless a density is given. False if there is none.
bool take_tonnes(GivenBlocks& model, const BlockColumns& columns, std::span<const double> shares) {
  const bool has_density = !columns.density.empty() || columns.constant_density;
  if (has_density && !columns.tonnes.empty()) throw ParameterError("tonnes", "cannot go with --density.");
  const Column* const column =
      has_density ? nullptr : column_for(model, columns.tonnes, "tonnes", {"tonnes", "short_tons"});
  if (column == nullptr) return false;
  std::vector<double> tonnes = model.numbers(column->name, "tonnes");
  // The loose points of an estimate have the column, but nothing in it.
  if (std::ranges::all_of(tonnes, [](double each) { return std::isnan(each); })) return false;
  DepositUnits own = model.units;
  if (lower_case(column->name) == "short_tons") own.mass = MassUnit::short_tons;
  if (lower_case(column->name) == "tonnes") own.mass = MassUnit::tonnes;
  model.units = model.units.or_else(own);
  const double factor = model.units.mass_per_volume(1) / own.mass_per_volume(1);
  // The tonnes of an estimate's parts are already their own.
  const bool shared = !columns.share.empty() && columns.share != block_share_column;
  for (std::size_t row = 0; row < tonnes.size(); ++row)
    tonnes[row] = tonnes[row] >= 0 ? tonnes[row] * factor * (shared ? shares[row] : 1) : no_data;
  model.tonnes = std::move(tonnes);
  return true;
}

/// Sets the tonnes from the volumes, if there is a density. False otherwise.
bool weigh_volumes(GivenBlocks& model, const BlockColumns& columns, Progress& progress) {
  if (model.volumes.empty()) return false;
  std::vector densities(model.size(), columns.constant_density.value_or(no_data));
  if (!columns.constant_density) {
    std::vector<std::string> usual;
    for (const Column& each : model.rows.columns) {
      if (!each.named() && names_density(each.name)) usual.push_back(each.name);
    }
    const Column* const column = column_for(model, columns.density, "density", usual);
    if (column == nullptr) return false;
    if (columns.density.empty())
      progress.note(fmt::format("The densities are those of the column {}.", column->name));
    densities = model.numbers(column->name, "density");
  }
  for (double& each : densities) each = each > 0 ? each : no_data;
  if (const std::vector<double> sorted = sorted_values(densities); !sorted.empty())
    check_densities(std::array{sorted.front(), sorted.back()}, model.units, true, progress);
  model.tonnes.resize(model.size());
  for (std::size_t row = 0; row < model.size(); ++row)
    model.tonnes[row] = model.volumes[row] * model.units.mass_per_volume(densities[row]);
  return true;
}

void read_block_domains(GivenBlocks& model, const BlockColumns& columns, Progress& progress) {
  const std::string flag = columns.flag_prefix + "category";
  const Column* const column =
      column_for(model, columns.category, flag, {"category", columns.usual_category, "domain"});
  model.has_domains = column != nullptr;
  model.domain_names = Domains().names();
  model.domains.assign(model.size(), 0);
  if (column == nullptr) return;
  if (columns.category.empty() && column->name != "category")
    progress.note(fmt::format("The domains are those of the column {}.", column->name));
  Column rocks = rock_attribute(model.rows, {column->name, flag}, model.source);
  model.domains = rocks.codes.copy();
  model.domain_names = std::move(rocks.labels);
  if (model.domain_names.empty())
    throw ParameterError(flag, fmt::format("{} of {} has no domain.", column->name, model.source));
}

/// By the codes, or else by the first letters or the usual numbers. Empty if it is not known.
std::optional<ResourceClass> class_spelt(const std::string& label, const std::vector<std::string>& codes) {
  const std::string word = lower_case(label);
  if (const auto code = std::ranges::find(codes, word); code != codes.end())
    return static_cast<ResourceClass>(code - codes.begin());
  constexpr std::array<std::string_view, 4> starts{"me", "ind", "inf", "unc"};
  for (std::size_t k = 0; k < starts.size(); ++k) {
    if (word.starts_with(starts[k]) || (codes.empty() && word == std::to_string(k + 1)))
      return static_cast<ResourceClass>(k);
  }
  return std::nullopt;
}

void read_block_classes(GivenBlocks& model, const BlockColumns& columns, Progress& progress) {
  model.classes.assign(model.size(), ResourceClass::unclassified);
  const std::vector<std::string> codes = split(lower_case(columns.class_codes), ",");
  if (!codes.empty() && codes.size() != 3)
    throw ParameterError("class-codes", "takes three codes, of Measured, Indicated and Inferred.");
  const Column* const found = column_for(model, columns.classes, "class-column", {"class", "rescat"});
  if (found == nullptr && !codes.empty()) throw ParameterError("class-codes", "needs --class-column.");
  if (found == nullptr || !columns.wants_classes) return;
  Column column = *found;
  if (!column.named()) {
    column.label();
    if (codes.empty())
      progress.note(
          fmt::format("In {}, 1 is taken as Measured, 2 as Indicated and 3 as Inferred. --class-codes "
                      "gives others.",
                      column.name));
  }
  std::vector<std::optional<ResourceClass>> of_label;
  Findings unknown;
  for (const std::string& label : column.labels) {
    if (!of_label.emplace_back(class_spelt(label, codes))) unknown.add("\"{}\"", label);
  }
  unknown.warn(progress, model.source, "codes in " + column.name + " that are no class",
               "Their blocks are Unclassified.");
  for (std::size_t row = 0; row < model.size(); ++row) {
    if (const int code = column.codes[row]; code != no_category)
      model.classes[row] = of_label[code].value_or(ResourceClass::unclassified);
  }
}

void read_block_grades(GivenBlocks& model, const BlockColumns& columns, Progress& progress) {
  const std::string flag = columns.flag_prefix + "value";
  std::vector<std::string> present(model.rows.columns.size());
  std::ranges::transform(model.rows.columns, present.begin(), &Column::name);
  const std::vector<std::string> values = rejoined_names(columns.values, present);
  for (const std::string& name : values) {
    if (std::ranges::count(values, name) > 1)
      throw ParameterError(flag, fmt::format("names {} twice.", name));
    const std::vector<double>& grades = model.grades.emplace_back(model.numbers(name, flag));
    if (std::ranges::all_of(grades, [](double each) { return std::isnan(each); }))
      throw ParameterError(flag, fmt::format("{} of {} has no grade.", name, model.source));
    warn_of_negative_grades(grades, name, model.source, progress);
    model.elements.push_back({name, DepositUnits::of_value(name).or_else(model.units)});
  }
  std::size_t homeless = 0, weightless = 0;
  for (std::size_t row = 0; row < model.size() && !model.grades.empty(); ++row) {
    if (!(model.grades[0][row] > 0)) continue;
    homeless += model.domains[row] == no_category;
    weightless += model.domains[row] != no_category && std::isnan(model.weight(row));
  }
  for (const auto& [count, lack] : {std::pair(homeless, "are air or have no domain"),
                                    std::pair(weightless, "have no tonnes or density")}) {
    if (count > 0)
      progress.warn(
          fmt::format("{}: {} blocks with a grade {}, and are left out.", model.source, count, lack));
  }
}

}  // namespace

Parameters class_column_parameters(BlockColumns& columns) {
  return {
      parameter("class-column", columns.classes,
                {.help = "The blocks' resource classes, unless they are named class or rescat",
                 .syntax = "COLUMN"}),
      parameter("class-codes", columns.class_codes,
                {.help = "The codes of Measured, Indicated and Inferred there, unless they are those words, "
                         "their first letters, or 1,2,3",
                 .syntax = "M,I,I"})};
}

GivenBlocks::GivenBlocks(BlockModel table, std::string name, const BlockColumns& columns, Progress& progress)
    : rows(std::move(table)), source(std::move(name)), units(columns.units) {
  if (rows.places.size() == 0) throw InputError(fmt::format("{} has no blocks.", source));
  const std::vector<double> shares = shares_in(*this, columns, progress);
  const std::optional<BlockBoxes> sizes = stated_boxes(*this, columns.size);
  place_blocks(*this, SplitBlocks(rows, shares), columns, sizes);
  volumes = volumes_of(*this, sizes, shares);
  const bool has_tonnes = take_tonnes(*this, columns, shares);
  for (std::size_t row = 0; row < size() && !has_tonnes && shares.empty(); ++row) {
    if (const std::size_t first = largest[block_of[row]]; first != row)
      throw InputError(
          fmt::format("{}: rows {} and {} are the same block. Parts of blocks need a column of their "
                      "tonnes or of their shares.",
                      source, std::min(first, row) + 1, std::max(first, row) + 1));
  }
  if (!has_tonnes && weigh_volumes(*this, columns, progress)) remark_on_size(*this, columns, sizes, progress);
  read_block_domains(*this, columns, progress);
  read_block_classes(*this, columns, progress);
  read_block_grades(*this, columns, progress);
}

std::vector<double> GivenBlocks::numbers(const std::string& column, const std::string& flag) const {
  const Column* const found = column_for(*this, column, flag);
  if (found == nullptr) throw ParameterError(flag, "names no column.");
  if (!found->named()) return found->numbers.copy();
  const auto text = std::ranges::find_if(found->labels, [](const auto& each) { return !to_number(each); });
  if (text == found->labels.end()) return found->as_numbers();
  throw ParameterError(flag,
                       fmt::format("{} of {} holds text, such as \"{}\". If that means no value, list it "
                                   "with --missing.",
                                   found->name, source, *text));
}

Domains GivenBlocks::as_domains(const std::optional<Surface>& topography) const {
  if (!has_domains) return Domains(topography);
  std::vector<int> of_block(blocks.size());
  std::ranges::transform(largest, of_block.begin(), [&](std::size_t row) { return domains[row]; });
  if (blocks.grid()) return {block_source(blocks, std::move(of_block), domain_names), topography};
  std::vector<Point> centres = BlockModel{blocks}.points();
  if (boxes) return {box_source(std::move(centres), *boxes, std::move(of_block), domain_names), topography};
  const auto index = std::make_shared<const PointIndex>(std::move(centres));
  const auto of_nearest = [index, of_block](const Targets& places, Progress& /*progress*/) {
    std::vector<int> found(places.size());
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = of_block[index->nearest(places[i]).index];
    return found;
  };
  return {RockSource{domain_names, of_nearest}, topography};
}

void GivenBlocks::level(Samples& samples) const {
  const Box box = blocks.bounds();
  if (box.size().z > 0 || std::ranges::any_of(samples.points, [](const Point& p) { return p.z != 0; }))
    return;
  for (Point& place : samples.points) place.z = box.low.z;
}

void warn_of_negative_grades(std::span<const double> grades, const std::string& name,
                             const std::string& source, Progress& progress) {
  const auto negative = [](double grade) { return grade < 0; };
  if (const auto count = std::ranges::count_if(grades, negative); count > 0)
    progress.warn(
        fmt::format("{}: {} values of {} are negative, such as {:.6g}, and are used as they are. If they "
                    "are codes for no grade, mark them as missing.",
                    source, count, name, *std::ranges::find_if(grades, negative)));
}

}  // namespace isolith
