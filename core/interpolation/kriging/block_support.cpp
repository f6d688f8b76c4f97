#include "interpolation/kriging/block_support.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"

namespace isolith {

std::vector<Point> block_support(const std::vector<double>& counts, const Targets& targets) {
  if (counts.empty()) return {Point{}};
  if (counts.size() != 3 || std::ranges::any_of(counts, [](double n) { return n != std::floor(n); })) {
    throw ParameterError("discretization", "takes three whole numbers, as in 4,4,2.");
  }
  if (!targets.grid()) throw ParameterError("discretization", "needs a grid; loose points have no size.");
  std::vector<Point> offsets;
  const auto share = [&](int i, int axis) { return (i + 0.5) / counts[axis] - 0.5; };
  for (int k = 0; k < counts[2]; ++k) {
    for (int j = 0; j < counts[1]; ++j) {
      for (int i = 0; i < counts[0]; ++i)
        offsets.push_back(targets.grid()->offset({share(i, 0), share(j, 1), share(k, 2)}));
    }
  }
  return offsets;
}

}  // namespace isolith
