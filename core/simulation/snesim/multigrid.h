#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/snesim/known_cells.h"
#include "simulation/snesim/snesim_options.h"

namespace isolith::snesim_detail {

/// One step of a sweep. It is 0 for a random path.
[[nodiscard]] Offset direction_of(Sweep sweep);

/// The spacing of the next coarser level. An axis stops doubling once the image is under four steps long.
[[nodiscard]] Offset coarser_spacing(Offset spacing, const Grid& grid, const Grid& image);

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

  /// When a node is visited. Those next to a known block along the sweep come first, the nearest in stage 0.
  /// The last stage is the sweep itself.
  struct SweepStage {
    int stage = 0;
    int section = 0;
  };

  /// The options are those of with_chosen_path().
  Multigrid(const Targets& targets, const Grid& grid, const Grid& image, std::span<const KnownCell> known,
            const SnesimOptions& options, Progress& progress);

  std::vector<Level> levels;
  PaddedGrid padded;
  std::vector<Mark> start;               ///< by place: the known blocks
  std::vector<std::uint32_t> places;     ///< by target
  std::vector<Node> nodes;               ///< every target that is not known, once
  std::vector<SweepStage> sweep_stages;  ///< by node of the coarsest level; empty for a random path
  std::size_t nodes_before_sweep = 0;
};

}  // namespace isolith::snesim_detail
