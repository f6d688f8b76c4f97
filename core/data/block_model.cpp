#include "data/block_model.h"

#include <utility>

#include "base/error.h"

namespace isolith {
namespace {

void add_views(std::vector<Column>& columns, const std::string& family, const FieldTable& table,
               std::span<const std::string> names, const std::shared_ptr<const void>& owner) {
  for (std::size_t k = 0; k < table.columns() && table.rows() > 0; ++k) {
    columns.push_back({.name = family.empty() ? names[k] : family + '_' + names[k],
                       .numbers = {&table.values()[k], table.rows(), table.columns(), owner},
                       .family = family});
  }
}

}  // namespace

void BlockModel::add_family(const std::string& family, const FieldTable& table,
                            std::span<const std::string> names) {
  add_views(columns, family, table, names, nullptr);
}

void BlockModel::add_family(const std::string& family, FieldTable&& table,
                            std::span<const std::string> names) {
  const auto kept = std::make_shared<const FieldTable>(std::move(table));
  add_views(columns, family, *kept, names, kept);
}

std::vector<std::size_t> BlockModel::rows_of_blocks() const {
  const auto& grid = places.grid();
  std::vector<std::size_t> rows(grid ? grid->size() : places.size(), Column::no_row);
  for (std::size_t row = 0; row < places.size(); ++row) rows[places.cell(row)] = row;
  return rows;
}

std::vector<Point> BlockModel::points() const {
  std::vector<Point> all(places.size());
  for (std::size_t row = 0; row < all.size(); ++row) all[row] = places[row];
  return all;
}

void BlockModel::put_on(const Grid& grid, const std::string& source) {
  std::vector<std::size_t> rows(grid.size(), Column::no_row);
  std::vector<bool> mask(grid.size());
  for (std::size_t row = 0; row < places.size(); ++row) {
    const Point p = places[row];
    const auto cell = grid.cell_of(p);
    if (!cell || norm(grid.position(p) - grid.position(grid.centre(*cell))) > 0.1) {
      throw InputError(
          fmt::format("{}: row {}, at ({}, {}, {}), is not the centre of a block of the grid {}.", source,
                      row + 1, p.x, p.y, p.z, grid.text()));
    }
    if (mask[*cell])
      throw InputError(
          fmt::format("{}: rows {} and {} are the same block.", source, rows[*cell] + 1, row + 1));
    mask[*cell] = true;
    rows[*cell] = row;
  }
  places = std::erase(rows, Column::no_row) == 0 ? Targets(grid) : Targets(grid, mask);
  for (Column& column : columns) column = column.at_rows(rows);
}

}  // namespace isolith
