#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "simulation/summaries/running_sums.h"

namespace isolith {

/// What the realizations of a value say at each target, in memory that does not grow with their number.
/// No-data is left out, and a target that never had a value gets no-data.
class ValueSummary {
 public:
  explicit ValueSummary(std::size_t targets, std::span<const double> cutoffs = {});

  void add(std::span<const float> realization);

  /// The mean of the realizations.
  [[nodiscard]] std::vector<double> etype() const;
  /// Their variance about that mean, divided by their number as in GSLIB and SGeMS.
  [[nodiscard]] std::vector<double> variance() const;
  /// The share of them at or above one of the cut-offs, which is compared in single precision.
  [[nodiscard]] std::vector<double> probability_above(std::size_t cutoff) const;

 private:
  /// `figure(target)` where the target has had a value.
  template <class Figure>
  [[nodiscard]] std::vector<double> at_each_target(const Figure& figure) const;

  RunningSums sums_;
  std::vector<float> cutoffs_;
  std::vector<std::vector<std::int32_t>> above_;
};

/// One realization over all the targets that have a value.
struct RealizationMoments {
  std::size_t count = 0;
  double mean = no_data;
  double variance = no_data;
};

[[nodiscard]] RealizationMoments moments_of(std::span<const float> realization);

/// A cut-off in the precision of realizations, so that a datum on it counts as reaching it.
[[nodiscard]] float single_precision(double cutoff);

}  // namespace isolith
