#pragma once

#include <span>
#include <vector>

#include "geology/correlation/framed_holes.h"

namespace isolith {

/// How sheets wander from their common plane, in hole spacings. All of them bend together, and each also
/// bends and tilts alone.
struct SheetVariability {
  double bend = 0.02;       ///< over one spacing, together
  double own_share = 1;     ///< each one's own bend, over that
  double own_tilt = 0;      ///< the standard deviation of each one's slope
  double new_share = 0.03;  ///< of the intercepts, which belong to no sheet of the holes round them
};

/// A hole whose intercepts have been given to sheets.
struct SortedHole {
  const FramedHole* hole = nullptr;
  std::span<const int> sheets;  ///< for each intercept
};

/// Where a hole should meet the sheets that its neighbours met.
struct Prognosis {
  struct Expected {
    int sheet = 0;
    double height = 0;
    double deviation = 0;  ///< of the height, beside the shift that all share
    double presence = 0;   ///< the probability that it is there at all
    double thickness_score = 0;
  };

  std::vector<Expected> sheets{};  ///< from the lowest up
  double shift_deviation = 0;
};

/// By cokriging the heights of all the neighbours' intercepts.
[[nodiscard]] Prognosis prognosis_of(const FramedHole& hole, std::span<const SortedHole> neighbours,
                                     const SheetVariability& variability);

}  // namespace isolith
