// The change of support from composites to blocks, in normal scores.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "variogram/variogram.h"

namespace isolith {

/// The variogram of the mean score of a block, for a sill of 1 at points. Each structure keeps its integral
/// range, so that large volumes vary as they should. The nugget is what varies inside a block.
[[nodiscard]] Variogram regularised(const Variogram& scores, std::span<const Point> support, bool in_a_plane);

/// A block's grade from its mean score: the mean of the grades at points whose scores scatter round that.
class BlockGrades {
 public:
  BlockGrades() = default;
  BlockGrades(const std::function<double(double score)>& point_grade, double variance_within);
  [[nodiscard]] double operator()(double mean_score) const;

 private:
  std::vector<double> table_;
};

}  // namespace isolith
