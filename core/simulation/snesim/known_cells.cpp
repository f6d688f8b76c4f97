#include "simulation/snesim/known_cells.h"

#include <tuple>

namespace isolith::snesim_detail {
namespace {

/// The cell, the distance from its centre and the mark of each sample in the grid, sorted.
auto placed_samples(const Samples& samples, const Grid& grid) {
  std::vector<std::tuple<std::uint32_t, double, Mark>> placed;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const int category = samples.categories[i];
    if (category < 0) continue;
    if (const auto cell = grid.cell_of(samples.points[i])) {
      // Rounded, so that a tie falls the same way wherever the origin is.
      const double distance =
          std::round(1e6 * norm(samples.points[i] - grid.centre(*cell)) / norm(grid.cell));
      placed.emplace_back(*cell, distance, category + 1);
    }
  }
  std::ranges::sort(placed);
  return placed;
}

std::vector<KnownCell> sample_cells(const Samples& samples, const Grid& grid, Progress& progress) {
  const auto placed = placed_samples(samples, grid);
  if (placed.empty() && samples.size() > 0) {
    const Point& first = samples.points[0];
    throw InputError(fmt::format(
        "no sample lies in the grid {}; the first is at ({}, {}, {}). Give a grid that holds them.",
        grid.text(), first.x, first.y, first.z));
  }
  std::vector<KnownCell> known;
  std::size_t overruled = 0;
  for (const auto& [cell, distance, mark] : placed) {
    if (known.empty() || known.back().cell != cell) known.push_back({cell, mark, true});
    overruled += known.back().mark != mark ? 1 : 0;
  }
  if (placed.size() < samples.size()) {
    progress.warn(fmt::format("{} of the {} samples lie outside the grid and are not used.",
                              samples.size() - placed.size(), samples.size()));
  }
  if (overruled > 0) {
    progress.warn(fmt::format(
        "{} of the {} samples share a block with a sample of another category that is nearer its centre, and "
        "are not honoured; smaller blocks would keep them.",
        overruled, samples.size()));
  }
  return known;
}

}  // namespace

std::vector<KnownCell> known_cells(const SnesimData& data, const TrainingImage& image, const Targets& targets,
                                   const Grid& grid, Progress& progress) {
  auto known = sample_cells(image.recoded(data.samples), grid, progress);
  if (!data.frozen.empty() && data.frozen.size() != targets.size()) {
    throw ParameterError(
        "frozen", fmt::format("there are {} values for {} blocks.", data.frozen.size(), targets.size()));
  }
  const std::size_t sampled = known.size();
  std::size_t next = 0, overruled = 0;
  for (std::size_t target = 0; target < data.frozen.size(); ++target) {
    const int category = data.frozen[target];
    if (category < 0) continue;
    if (category >= static_cast<int>(image.category_names.size())) {
      throw ParameterError(
          "frozen", fmt::format("block {} has category {}, but the training image has only {}.", target,
                                category, image.category_names.size()));
    }
    const KnownCell cell{static_cast<std::uint32_t>(targets.cell(target)), static_cast<Mark>(category + 1)};
    while (next < sampled && known[next].cell < cell.cell) ++next;
    if (next < sampled && known[next].cell == cell.cell) {
      overruled += known[next].mark != cell.mark ? 1 : 0;
    } else {
      known.push_back(cell);
    }
  }
  if (overruled > 0) {
    progress.warn(fmt::format(
        "In {} of the frozen blocks a sample has another category; the sample's was kept.", overruled));
  }
  return known;
}

}  // namespace isolith::snesim_detail
