#pragma once

#include "estimation/data/grade_data.h"
#include "estimation/kriging/domain_space.h"
#include "estimation/plan/estimate_plan.h"

namespace isolith {

/// What one value of one domain is estimated from: its capped composites in the domain's own coordinates, or
/// its whole intercepts if it is accumulated.
struct DomainSamples {
  DomainSamples() = default;
  DomainSamples(const GradeData& data, int domain, double cap, std::span<const SoftBoundary> soft,
                const DomainSpace& space);

  /// Points, values and holes. The domain's own come first, and then those from across soft boundaries.
  Samples samples;
  std::vector<double> weights;      ///< for declustering, of its own
  std::vector<double> thicknesses;  ///< of the intercepts, over their mean; empty unless it is accumulated

  /// If the rock has several sheets: that of each sample, and each sheet's mean grade over the mean of all.
  std::vector<int> sheets;
  std::vector<double> levels;

  [[nodiscard]] double level(std::size_t i) const { return sheets.empty() ? 1 : levels[sheets[i]]; }
  /// Its own, as if every sheet had the same mean grade and its own holes. That is how they vary within a
  /// sheet.
  [[nodiscard]] Samples levelled() const;
  [[nodiscard]] std::size_t own_count() const { return weights.size(); }
  [[nodiscard]] Samples own() const;
  /// What is kriged of a sample: its grade, times any thickness.
  [[nodiscard]] double kriged_value(std::size_t i) const {
    return samples.values[i] * (thicknesses.empty() ? 1 : thicknesses[i]);
  }
};

}  // namespace isolith
