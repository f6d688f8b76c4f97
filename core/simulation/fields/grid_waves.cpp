#include "simulation/fields/grid_waves.h"

#include <algorithm>
#include <array>

#include "base/parallel.h"

namespace isolith {
namespace {

/// The targets of one row of the grid that are still to be filled.
struct WaveRow {
  std::size_t first_cell;
  std::size_t next;
  std::size_t end;
};

std::vector<WaveRow> wave_rows(const Targets& targets) {
  const std::size_t width = targets.grid()->counts[0];
  std::vector<WaveRow> rows;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const std::size_t cell = targets.cell(i);
    if (rows.empty() || cell >= rows.back().first_cell + width) rows.push_back({cell - cell % width, i, i});
    ++rows.back().end;
  }
  return rows;
}

/// For each wave amplitude × cos, then for each -amplitude × sin, of one tile's columns.
std::vector<float> wave_panel(const Waves& waves, const Grid& grid, std::size_t first_column) {
  std::vector<float> terms(2 * waves.size());
  std::vector<float> panel(terms.size() * wave_tile_columns);
  for (std::size_t c = 0; c < wave_tile_columns && first_column + c < grid.counts[0]; ++c) {
    wave_terms(waves, grid.offset({static_cast<double>(first_column + c), 0, 0}), false, terms);
    for (std::size_t w = 0, sine = waves.size(); w < waves.size(); ++w, ++sine) {
      panel[w * wave_tile_columns + c] = waves.amplitude[w] * terms[w];
      panel[sine * wave_tile_columns + c] = -waves.amplitude[w] * terms[sine];
    }
  }
  return panel;
}

/// Fills the targets that a few rows have in the panel's columns.
void fill_wave_tile(std::span<WaveRow> rows, const float* row_terms, std::span<const float> panel,
                    std::size_t first_column, const Targets& targets, std::span<float> sums) {
  const auto column = [&](const WaveRow& row) {
    return targets.cell(row.next) - row.first_cell - first_column;
  };
  const auto waiting = [&](const WaveRow& row) {
    return row.next < row.end && column(row) < wave_tile_columns;
  };
  if (std::none_of(rows.begin(), rows.end(), waiting)) return;
  std::array<float, wave_tile_rows * wave_tile_columns> tile{};
  multiply_wave_tile(row_terms, panel.data(), panel.size() / wave_tile_columns, tile.data());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (WaveRow& row = rows[r]; waiting(row); ++row.next)
      sums[row.next] = tile[r * wave_tile_columns + column(row)];
  }
}

}  // namespace

void sum_waves_on_grid(const Waves& waves, const Targets& targets, const Point& origin, std::span<float> sums,
                       Progress& progress) {
  constexpr std::size_t rows_together = 8 * wave_tile_rows;
  constexpr std::size_t columns_together = 8 * wave_tile_columns;
  Grid grid = *targets.grid();
  grid.origin = grid.origin - origin;
  const std::size_t terms = 2 * waves.size();
  auto rows = wave_rows(targets);
  for (std::size_t first = 0; first < grid.counts[0]; first += columns_together) {
    const std::size_t columns = std::min(columns_together, grid.counts[0] - first);
    std::vector<std::vector<float>> panels((columns + wave_tile_columns - 1) / wave_tile_columns);
    parallel_for(panels.size(), 1, [&](std::size_t p, std::size_t) {
      panels[p] = wave_panel(waves, grid, first + p * wave_tile_columns);
    });
    parallel_for(rows.size(), rows_together, [&](std::size_t begin, std::size_t end) {
      std::vector<float> row_terms(rows_together * terms);
      for (std::size_t r = begin; r < end; ++r) {
        wave_terms(waves, grid.centre(rows[r].first_cell), true, {&row_terms[(r - begin) * terms], terms});
      }
      for (std::size_t p = 0; p < panels.size(); ++p) {
        for (std::size_t r = begin; r < end; r += wave_tile_rows) {
          fill_wave_tile({&rows[r], std::min(wave_tile_rows, end - r)}, &row_terms[(r - begin) * terms],
                         panels[p], first + p * wave_tile_columns, targets, sums);
        }
      }
      progress.advance(0);
    });
  }
}

}  // namespace isolith
