#include "workflows/inputs/block_file.h"

#include <numeric>

#include "base/field_table.h"
#include "base/text.h"
#include "data/split_blocks.h"
#include "formats/exchange/gslib_rows.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "simulation/snesim/training_image.h"

namespace isolith {

BlockFile::BlockFile(const std::filesystem::path& file, const SampleInput& spelling, Progress& progress)
    : source_(file.string()), codes_(spelling.codes) {
  if (!is_sgems_object(file)) {
    table_ = read_table(file, progress);
    find_coordinates(spelling, progress);
    return;
  }
  object_ = read_sgems_object(file);
  for (const auto& property : object_.properties) names_.push_back(property.name);
  places_ = object_.points;
  for (std::size_t cell = 0; object_.grid && cell < object_.mask.size(); ++cell) {
    if (object_.mask[cell]) places_.push_back(object_.grid->centre(cell));
  }
}

void BlockFile::find_coordinates(const SampleInput& spelling, Progress& progress) {
  if (!table_) return;
  const Table& table = *table_;
  SampleInput here;
  here.codes = spelling.codes;
  here.units = spelling.units;
  here.names.x = if_present(table, spelling.names.x);
  here.names.y = if_present(table, spelling.names.y);
  here.names.z = if_present(table, spelling.names.z);
  const auto x = find_column(table, Role::x, here.names.x, progress);
  const auto y = find_column(table, Role::y, here.names.y, progress);
  elevation_column_ = find_column(table, Role::z, here.names.z, progress);
  if (table.columns() == 1) elevation_column_.reset();
  if (x && y) {
    places_ = read_places(table, here, progress);
    refuse_cut_gslib(table, places_, progress);
  }
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (k != elevation_column_ && !(x && y && (k == x || k == y))) names_.push_back(table.name(k));
  }
}

std::string BlockFile::choose(const std::string& given, const std::string& flag,
                              const std::string& usual) const {
  if (given.empty() && names_.size() == 1) return names_[0];
  const std::string& wanted = given.empty() ? usual : given;
  if (std::ranges::find(names_, wanted) != names_.end()) return wanted;
  const auto alike = std::ranges::find(names_, name_key(wanted), name_key);
  if (!wanted.empty() && alike != names_.end()) return *alike;
  if (names_.empty()) throw InputError(fmt::format("{} has nothing but coordinates.", source_));
  throw ParameterError(flag, fmt::format("{} has {}; choose from {}.", source_,
                                         given.empty() ? "several columns" : "no column \"" + given + '"',
                                         join(names_, ", ")));
}

std::vector<double> BlockFile::numbers(const std::string& column, Progress& progress) const {
  if (table_) return read_values(*table_, named_column(*table_, column), codes_, progress);
  const auto& values = object_.properties.at(std::ranges::find(names_, column) - names_.begin()).values;
  return {values.begin(), values.end()};
}

Codes BlockFile::categories(const std::string& column, Progress& progress) const {
  if (table_) return read_categories(*table_, named_column(*table_, column), {}, codes_, progress);
  auto coded = TrainingImage::from_codes({}, numbers(column, progress), source_);
  return {std::move(coded.categories), std::move(coded.category_names)};
}

std::optional<Grid> BlockFile::grid() const {
  if (!table_) return object_.grid;
  const auto& stated = table_->header().grid;
  if (!stated) return std::nullopt;
  const Point origin = stated->origin.value_or(Point{}), cell = stated->spacing.value_or(Point{1, 1, 1});
  try {
    return Grid::parse(Grid{stated->size, origin, cell}.text());
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}, in its header: {}", source_, error.what()));
  }
}

std::vector<std::size_t> BlockFile::rows_by_place(const Targets& targets, const Grid& grid,
                                                  std::span<const Point> places, Progress& progress) const {
  std::vector<std::size_t> found(targets.size(), no_row);
  // Of the parts of an estimate's block, the largest stands for it.
  const std::vector<double> shares = std::ranges::count(names_, block_share_column) > 0
                                         ? numbers(block_share_column, progress)
                                         : std::vector<double>();
  std::size_t outside = 0;
  for (std::size_t row = 0; row < places.size(); ++row) {
    const auto cell = grid.cell_of(places[row]);
    outside += cell ? 0 : 1;
    const auto target = cell ? targets.target_of_cell(*cell) : std::nullopt;
    if (!target) continue;
    const auto away = [&](std::size_t other) {
      return std::pair(norm(places[other] - targets[*target]), shares.empty() ? 0 : -shares[other]);
    };
    if (found[*target] == no_row || away(row) < away(found[*target])) found[*target] = row;
  }
  if (outside == places.size()) {
    throw InputError(fmt::format("{}: no row lies in the grid; check the coordinates and --grid.", source_));
  }
  if (outside > 0) {
    progress.warn(fmt::format("{}: {} of the {} rows lie outside the grid and are not used.", source_,
                              outside, places.size()));
  }
  return found;
}

std::vector<std::size_t> BlockFile::rows_of(const Targets& targets, Progress& progress) const {
  const Grid whole = targets.grid().value_or(Grid{{targets.size(), 1, 1}});
  if (!places_.empty() && targets.grid()) return rows_by_place(targets, whole, places_, progress);
  // The limits of the model may have left some of the points out.
  std::vector<std::size_t> matched;
  for (std::size_t row = 0; row < places_.size() && matched.size() < targets.size(); ++row) {
    if (norm(places_[row] - targets[matched.size()]) <= 0.01) matched.push_back(row);
  }
  if (matched.size() == targets.size()) return matched;
  for (std::size_t i = 0; i < std::min(places_.size(), targets.size()); ++i) {
    if (norm(places_[i] - targets[i]) <= 0.01) continue;
    throw InputError(
        fmt::format("{}: row {} is not at point {} of --at; give a row for each, in the same order.", source_,
                    i + 1, i + 1));
  }
  if (const auto own = grid(); own && own->counts != whole.counts) {
    throw InputError(fmt::format("{} is {} x {} x {} blocks, but the grid is {} x {} x {}.", source_,
                                 own->counts[0], own->counts[1], own->counts[2], whole.counts[0],
                                 whole.counts[1], whole.counts[2]));
  }
  if (rows() != whole.size() && rows() != targets.size()) {
    throw InputError(
        fmt::format("{} has {} rows for {} blocks; give a row for each, x fastest, or coordinates.", source_,
                    rows(), whole.size()));
  }
  std::vector<std::size_t> found(targets.size());
  for (std::size_t i = 0; i < found.size(); ++i) found[i] = rows() == found.size() ? i : targets.cell(i);
  return found;
}

std::vector<std::size_t> BlockFile::rows_of_layers(const Grid& grid, Progress& progress) const {
  const Grid column{{1, 1, grid.counts[2]}, {0, 0, grid.origin.z}, grid.cell};
  if (table_ && elevation_column_) {
    const Measures elevations(*table_, *elevation_column_, codes_, progress);
    std::vector<Point> places(rows());
    for (std::size_t row = 0; row < places.size(); ++row) places[row].z = elevations.at(row);
    return rows_by_place(column, column, places, progress);
  }
  if (rows() != column.size()) {
    throw InputError(
        fmt::format("{} has {} rows for {} layers; give a row for each, lowest first, or a z column.",
                    source_, rows(), column.size()));
  }
  std::vector<std::size_t> found(rows());
  std::iota(found.begin(), found.end(), 0);
  return found;
}

}  // namespace isolith
