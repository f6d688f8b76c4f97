#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"

namespace isolith {

/// The targets whose category is known: those that lie at a sample, and with `whole_blocks` any block that
/// holds samples, which takes the one nearest its centre.
class SampledTargets {
 public:
  SampledTargets() = default;
  SampledTargets(const Samples& samples, const Targets& targets, bool whole_blocks, Progress& progress);

  void impose(std::span<CategoryIndex> realization) const {
    for (const auto& [target, category] : known_) realization[target] = category;
  }

 private:
  std::vector<std::pair<std::size_t, CategoryIndex>> known_;
};

}  // namespace isolith
