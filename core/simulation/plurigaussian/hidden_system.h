#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/progress.h"
#include "simulation/plurigaussian/truncation_rule.h"
#include "variogram/variogram.h"

namespace isolith {

/// A Gaussian field at samples whose values are known only within slices, prepared for a Gibbs sampler.
///
/// The samples are ranked from coarse to fine, with those at contacts first. The density is then the product
/// of each one's given its nearest predecessors (Vecchia 1988), so it is a sum of squared kriging errors.
///
/// Closely spaced samples pin each other, and a sampler that changes one at a time hardly moves. So a move
/// here may also carry along the finer samples around its own, in the way that changes the errors least.
struct HiddenSystem {
  struct Entry {
    std::uint32_t sample;
    float factor;
  };
  using Entries = std::vector<Entry>;

  /// A direction along which to draw.
  struct Move {
    Entries values{};  ///< what a step of 1 adds to the samples' values
    Entries errors{};  ///< and to their standardised kriging errors, where it has a length of 1
  };

  struct Bounds {
    float low;
    float high;
  };

  /// `points` are measured from a local origin.
  HiddenSystem(std::span<const Point> points, std::span<const Slice> slices, const Variogram& model,
               Progress& progress);

  std::vector<Bounds> bounds;  ///< normal scores
  /// Narrower at contacts, where the field is known to be near the threshold.
  std::vector<Bounds> first_bounds;
  std::vector<std::uint32_t> order;
  /// Each sample's standardised error as a sum of values, with its own last.
  std::vector<Entries> errors;
  std::vector<Move> moves;  ///< from coarse to fine
};

}  // namespace isolith
