#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"
#include "geometry/anisotropy.h"
#include "simulation/plurigaussian/pair_curve.h"

namespace isolith {

/// Pairs of samples at about the same distance and in about the same direction.
struct SliceLag {
  double pairs = 0;
  double differing = 0;          ///< the share that lie in different slices
  double distance = 0;           ///< in the metric in which they were sorted
  PairCurve expected{};          ///< that share, by the hidden field's semivariance
  std::vector<Point> offsets{};  ///< of a few of the pairs
};

/// The samples that lie in the slices of one cut.
class SlicePairs {
 public:
  /// `proportions` has a row for each sample, or one for all.
  SlicePairs(const TruncationRule& rule, std::size_t cut, const Samples& samples,
             const FieldTable& proportions);

  /// Measured from the first of all the samples.
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  /// How many lie outside the slice that has most.
  [[nodiscard]] std::size_t minority() const;
  /// The pairs up to twice the metric's unit apart, in thirteen directions and in lags that widen with
  /// distance. Of very many, an even sample is taken.
  [[nodiscard]] std::vector<SliceLag> lags(const Metric& metric) const;

 private:
  std::vector<Point> points_;
  std::vector<std::size_t> slices_;
  FieldTable limits_;  ///< of the cut: a row for each point, or one for all
};

}  // namespace isolith
