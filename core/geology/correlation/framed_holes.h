#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geology/correlation/hole_intercepts.h"

// Holes as correlation sees them: in the frame of the sheets, with lengths in hole spacings.

namespace isolith {

struct FramedIntercept {
  Point place;
  double thickness = 0;
  double thickness_score = 0;  ///< its logarithm, standardised over all intercepts
  std::size_t row = 0;         ///< as Unsorted::row
};

struct FramedHole {
  std::vector<FramedIntercept> intercepts{};  ///< from the lowest up
  Point centre{};                             ///< of those
  Point lean{};                               ///< the hole's run for a rise of 1
  double low = 0, high = 0;                   ///< the heights between which it could have met a sheet

  [[nodiscard]] Point at_height(double height) const { return centre + lean * (height - centre.z); }
  [[nodiscard]] bool spans(double height) const { return low < height && height < high; }
};

[[nodiscard]] std::vector<FramedHole> framed_holes(std::span<const HoleIntercepts> holes, const Point& pole);

}  // namespace isolith
