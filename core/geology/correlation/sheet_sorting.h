#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geology/correlation/framed_holes.h"

namespace isolith {

struct SortedIntercept {
  std::size_t row = 0;  ///< as FramedIntercept::row
  int sheet = 0;        ///< an intercept that matches no other has a sheet to itself
  double height = 0;
  double confidence = 1;
};

/// Sorts intercepts into sheets that are about parallel. It works outwards from the hole that has the most,
/// matching each hole with those already sorted, and then goes over each again with all of its neighbours.
/// How much the sheets vary is whatever makes the logs likeliest.
[[nodiscard]] std::vector<SortedIntercept> sort_into_sheets(std::span<const FramedHole> holes,
                                                            Progress& progress);

}  // namespace isolith
