#include "simulation/plurigaussian/sampled_targets.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "geometry/point_index.h"
#include "variogram/variogram.h"

namespace isolith {

SampledTargets::SampledTargets(const Samples& samples, const Targets& targets, bool whole_blocks,
                               Progress& progress) {
  if (samples.size() == 0) return;
  const auto& grid = targets.grid();
  if (!grid) {
    const PointIndex index(samples.points);
    for (std::size_t t = 0; t < targets.size(); ++t) {
      const auto hit = index.nearest(targets[t]);
      if (hit.squared_distance <= same_place * same_place)
        known_.emplace_back(t, samples.categories[hit.index]);
    }
    return;
  }
  std::vector<std::tuple<std::size_t, double, int>> held;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto target = targets.target_holding(samples.points[i]);
    const double distance = target ? norm(samples.points[i] - targets[*target]) : 0;
    // Rounded, so that a tie falls the same way wherever the origin is.
    if (target && (whole_blocks || distance <= same_place))
      held.emplace_back(*target, std::round(1e6 * distance / norm(grid->cell)), samples.categories[i]);
  }
  std::ranges::sort(held);
  std::size_t overruled = 0;
  for (const auto& [target, distance, category] : held) {
    if (known_.empty() || known_.back().first != target) known_.emplace_back(target, category);
    overruled += known_.back().second != category ? 1 : 0;
  }
  if (overruled > 0) {
    progress.note(
        fmt::format("{} of the {} samples share a block with a sample of another category that is "
                    "nearer its centre, and the block takes that one.",
                    overruled, samples.size()));
  }
}

}  // namespace isolith
