#pragma once

#include "geology/faults/cutoffs.h"

namespace isolith {

/// Which parts of a slip are left to be fitted.
struct OpenSlip {
  bool size = true, rake = true, taper = true;
};

[[nodiscard]] inline bool is_oblique(const Slip& slip) { return std::abs(slip.rake) != 90; }

struct RefinedSlip {
  Slip slip;
  double error = Box::far;  ///< the standard error of its size
};

/// The simplest slip near `start` that makes the pairs' surfaces meet. It tapers, and leaves the start's
/// rake, only where they clearly meet better for it. A few pairs that do not belong together do no harm.
[[nodiscard]] RefinedSlip refine_slip(const Cutoffs& cutoffs, std::span<const MarkerPair> pairs,
                                      const Slip& start, const OpenSlip& open);

}  // namespace isolith
