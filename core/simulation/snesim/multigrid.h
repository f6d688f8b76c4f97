#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/snesim/known_cells.h"
#include "simulation/snesim/snesim_options.h"

namespace isolith::snesim_detail {

/// The order of work, from the coarsest level to the finest. It is the same for every realization.
///
/// A level cannot see known blocks that lie between its nodes, so the nearest nodes stand in for them
/// while that level is simulated, and are themselves simulated on a finer one.
struct Multigrid {
  struct Node {
    std::uint32_t place = 0;
    std::uint32_t target = 0;
  };
  struct StandIn {
    std::uint32_t place = 0;
    Mark mark = 0;
  };
  struct Level {
    Offset spacing{};
    std::vector<Offset> offsets{};  ///< the template, in blocks
    std::vector<StandIn> stand_ins{};
    std::size_t begin = 0;  ///< its part of `nodes`
    std::size_t end = 0;
  };

  Multigrid(const Targets& targets, const Grid& grid, const Grid& image, std::span<const KnownCell> known,
            const SnesimOptions& options, Progress& progress);

  std::vector<Level> levels;
  PaddedGrid padded;
  std::vector<Mark> start;            ///< by place: the known blocks
  std::vector<std::uint32_t> places;  ///< by target
  std::vector<Node> nodes;            ///< every target that is not known, once
};

}  // namespace isolith::snesim_detail
