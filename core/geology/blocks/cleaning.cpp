#include "geology/blocks/cleaning.h"

#include "base/error.h"
#include "base/field_table.h"
#include "base/parallel.h"

namespace isolith {
namespace {

void count_window(const Grid& grid, std::span<const int> cells, std::size_t centre,
                  const std::array<std::size_t, 3>& half, std::vector<int>& counts) {
  const auto at = grid.ijk(centre);
  const auto begin = [&](int axis) { return at[axis] - std::min(at[axis], half[axis]); };
  const auto end = [&](int axis) { return std::min(at[axis] + half[axis] + 1, grid.counts[axis]); };
  std::ranges::fill(counts, 0);
  for (std::size_t k = begin(2); k < end(2); ++k) {
    for (std::size_t j = begin(1); j < end(1); ++j) {
      for (const int category : cells.subspan(grid.index(begin(0), j, k), end(0) - begin(0))) {
        if (category != no_category) ++counts[category];
      }
    }
  }
}

}  // namespace

Parameters parameters_of(CleaningOptions& options) {
  return {parameter("clean", options.clean,
                    {.help = "Give each block the commonest rock in a window of this odd size about it. "
                             "Blocks that hold samples stay",
                     .syntax = "N[,NY,NZ]",
                     .unit = "blocks",
                     .limits = {1, 99}})};
}

void check_cleaning(const CleaningOptions& options, const Targets& targets) {
  if (options.clean.empty()) return;
  check_options(options);
  const bool odd = std::ranges::all_of(options.clean, [](double side) { return std::fmod(side, 2) == 1; });
  if (!odd || (options.clean.size() != 1 && options.clean.size() != 3))
    throw ParameterError("clean", "takes one odd number or three, as in 3 or 5,5,3.");
  if (!targets.grid()) throw ParameterError("clean", "needs a grid; loose points have no window.");
}

std::vector<int> clean(std::span<const int> categories, const Targets& targets, std::span<const int> sampled,
                       const CleaningOptions& options, Progress& progress) {
  check_cleaning(options, targets);
  std::vector<int> cleaned(categories.begin(), categories.end());
  if (options.clean.empty() || categories.empty()) return cleaned;
  std::array<std::size_t, 3> half{};
  for (std::size_t axis = 0; axis < 3; ++axis)
    half[axis] = static_cast<std::size_t>(options.clean[axis % options.clean.size()]) / 2;
  std::vector<int> cells(targets.grid()->size(), no_category);
  for (std::size_t target = 0; target < targets.size(); ++target)
    cells[targets.cell(target)] = categories[target];
  const int category_count = std::ranges::max(categories) + 1;

  progress.start("Cleaning", targets.size());
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    std::vector<int> counts(category_count);
    for (std::size_t target = begin; target < end; ++target) {
      if (categories[target] == no_category || (!sampled.empty() && sampled[target] != no_category)) continue;
      count_window(*targets.grid(), cells, targets.cell(target), half, counts);
      const auto commonest = std::ranges::max_element(counts);
      if (*commonest > counts[categories[target]])
        cleaned[target] = static_cast<int>(commonest - counts.begin());
    }
    progress.advance(end - begin);
  });
  return cleaned;
}

}  // namespace isolith
