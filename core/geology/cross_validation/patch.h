#pragma once

#include <vector>

#include "data/drillholes.h"

namespace isolith {

/// Neighbouring holes, thinned until kriging from all of them takes milliseconds.
struct Patch {
  /// A sample that is scored, and from which distances are measured.
  struct Probe {
    Point point;
    int category = 0;
    int hole = 0;             ///< counted within the patch
    double weight = 0;        ///< the length of core that it stands for
    std::size_t knot = 0;     ///< the last knot at or above it
    double towards_next = 0;  ///< its share of the way from there to the next knot
    std::size_t sample = 0;
  };

  std::vector<Probe> probes;             ///< hole after hole, from the top down
  std::vector<std::size_t> knots;        ///< the probes that enter the kriging system
  std::vector<std::size_t> first_knots;  ///< of each hole, and last the number of knots
  std::size_t categories = 0;

  [[nodiscard]] std::size_t holes() const { return first_knots.size() - 1; }
};

/// What the automatic choice is made on.
struct Patches {
  std::vector<Patch> each;
  Samples probes;  ///< of every patch in turn, measured from the first sample
  std::size_t holes = 0;
  std::vector<std::size_t> samples{};  ///< the one that each probe is

  /// The same patches of the same samples, when those lie at other places.
  [[nodiscard]] Patches moved_to(std::span<const Point> places) const;
};

/// One patch of all holes, or where they are many, a few patches spread over them.
[[nodiscard]] Patches cut_patches(const Drillholes& drilling);

}  // namespace isolith
