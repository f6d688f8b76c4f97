#include "simulation/sequential/path.h"

#include <algorithm>
#include <bit>

#include "base/parallel.h"

namespace isolith::sequential {
namespace {

/// 0 for the coarsest multigrid.
std::vector<std::uint8_t> levels_of_nodes(const Sites& sites, int multigrids) {
  std::vector<std::uint8_t> levels(sites.nodes, 0);
  if (!sites.grid) return levels;
  const int finest = multigrids - 1;
  for (std::size_t node = 0; node < sites.nodes; ++node) {
    const auto& at = sites.cells[node];
    levels[node] = finest - std::min(finest, std::countr_zero(at[0] | at[1] | at[2]));
  }
  return levels;
}

/// The stretch that each place on the path lies in.
std::vector<std::uint16_t> stretches_of_places(const std::vector<std::size_t>& level_sizes) {
  std::vector<std::uint16_t> stretches;
  std::uint16_t stretch = 0;
  for (const auto size : level_sizes) {
    for (const auto end = stretches.size() + size; stretches.size() < end; ++stretch) {
      stretches.resize(std::min(end, stretches.size() + 1 + stretches.size() / 8), stretch);
    }
  }
  return stretches;
}

}  // namespace

std::vector<std::uint32_t> random_path(const Sites& sites, int multigrids, const Random& random) {
  const auto levels = levels_of_nodes(sites, multigrids);
  std::vector<std::size_t> sizes(multigrids), starts(multigrids);
  for (const auto level : levels) ++sizes[level];
  for (int level = 1; level < multigrids; ++level) starts[level] = starts[level - 1] + sizes[level - 1];
  const auto stretch_at = stretches_of_places(sizes);

  // A node draws a place in its level only to learn its stretch, so two may draw the same one.
  std::vector<std::uint16_t> stretches(sites.nodes);
  parallel_for(sites.nodes, 1 << 14, [&](std::size_t begin, std::size_t end) {
    std::array<std::uint32_t, 4> words{};
    for (std::size_t node = begin; node < end; ++node) {
      if (node % 4 == 0) words = random.bits(node / 4);
      stretches[node] =
          stretch_at[starts[levels[node]] + (words[node % 4] * std::uint64_t{sizes[levels[node]]} >> 32)];
    }
  });

  std::vector<std::size_t> next(stretch_at.empty() ? 0 : stretch_at.back() + 1);
  for (const auto stretch : stretches) ++next[stretch];
  for (std::size_t stretch = 0, end = 0; stretch < next.size(); ++stretch) {
    const std::size_t begin = end;
    end += next[stretch];
    next[stretch] = stretch % 2 == 0 ? begin : end;
  }
  std::vector<std::uint32_t> path(sites.nodes);
  for (std::uint32_t node = 0; node < sites.nodes; ++node) {
    const auto stretch = stretches[node];
    path[stretch % 2 == 0 ? next[stretch]++ : --next[stretch]] = node;
  }
  return path;
}

}  // namespace isolith::sequential
