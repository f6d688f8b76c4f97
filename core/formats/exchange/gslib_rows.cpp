#include "formats/exchange/gslib_rows.h"

#include <nlohmann/json.hpp>

#include "geometry/grid.h"

namespace isolith {
namespace {

/// Whether the places are a grid's first blocks in order, wherever it lies.
bool starts_grid(std::span<const Point> places, const Grid& grid) {
  const auto step = [&](std::size_t row) { return row < places.size() ? places[row] - places[0] : Point{}; };
  const std::array steps{step(1), step(grid.counts[0]), step(grid.counts[0] * grid.counts[1])};
  for (std::size_t row = 1; row < places.size(); ++row) {
    const auto at = grid.ijk(row);
    const std::size_t axis = at[0] > 0 ? 0 : at[1] > 0 ? 1 : 2;
    const std::size_t before = row - grid.index(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    if (!(norm(places[row] - places[before] - steps[axis]) < norm(steps[axis]) / 20)) return false;
  }
  return true;
}

}  // namespace

nlohmann::ordered_json gslib_facts(const std::string& title) {
  const std::size_t first = title.find('{'), last = title.rfind('}');
  if (last == std::string::npos || first > last) return nlohmann::ordered_json::object();
  const auto facts = nlohmann::ordered_json::parse(title.substr(first, last + 1 - first), nullptr, false);
  return facts.is_object() ? facts : nlohmann::ordered_json::object();
}

void refuse_cut_gslib(const Table& table, std::span<const Point> places, Progress& progress) {
  const auto facts = gslib_facts(table.header().title);
  const auto cut = [&](double rows) {
    return fmt::format("{} ends after {} of the {:.0f} rows that its title states", table.source(),
                       table.rows(), rows);
  };
  if (facts.contains("rows") && facts["rows"].is_number()) {
    if (const auto rows = facts["rows"].get<double>(); static_cast<double>(table.rows()) < rows)
      throw InputError(cut(rows) +
                       "; it is cut short. If rows were removed on purpose, remove their count too.");
    return;
  }
  if (!table.header().grid) return;
  const Grid grid{table.header().grid->size};
  const double cells = 1.0 * grid.counts[0] * grid.counts[1] * grid.counts[2];
  if (cells > Grid::max_cells || places.size() >= grid.size() || places.size() <= grid.counts[0] ||
      !starts_grid(places, grid))
    return;
  // Our earlier files have no count, and leave out the air, which can be just the last rows.
  if (!facts.contains("grid") || places.size() % grid.counts[0] != 0)
    throw InputError(cut(cells) +
                     "; it is cut short. If the others are air, remove the size from the title.");
  progress.warn(cut(cells) + ". Unless the others are air, it is cut short.");
}

}  // namespace isolith
