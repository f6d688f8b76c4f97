#pragma once

#include <cstddef>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/snesim/padded_grid.h"
#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/training_image.h"

namespace isolith::snesim_detail {

/// A block whose category is fixed before the simulation.
struct KnownCell {
  std::uint32_t cell = 0;
  Mark mark = 0;
  bool is_sample = false;
};

/// The blocks that hold samples, masked out or not, and then the frozen ones; each block once.
/// Of the samples in a block the nearest to its centre counts, and a sample overrules a frozen block.
[[nodiscard]] std::vector<KnownCell> known_cells(const SnesimData& data, const TrainingImage& image,
                                                 const Targets& targets, const Grid& grid,
                                                 Progress& progress);

}  // namespace isolith::snesim_detail
