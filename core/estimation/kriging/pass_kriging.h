#pragma once

#include "estimation/kriging/domain_samples.h"

namespace isolith {

/// What one block has of one value. All is no-data where no pass reached it.
struct GradeEstimate {
  double grade = no_data, variance = no_data;
  double slope = no_data, efficiency = no_data, negative_weights = no_data;
  double pass = no_data, samples = no_data;
  double nearest = no_data, by_distance = no_data;  ///< to check the grade against
};

/// One value of a domain, with its variogram and its passes.
struct KrigedValue {
  const DomainSamples* samples;
  const GradePlan* plan;
};

struct PassKriging {
  std::vector<Point> support{Point{}};
  std::shared_ptr<const StructuralTrend> trend{};
  std::vector<int> left_out{};  ///< see BlockKrigingOptions
};

/// For each value, its estimate at each place by the first pass that finds enough samples. Values that have
/// the same samples and passes, and variograms in proportion, share their weights. A grade that is never
/// negative is not estimated so.
[[nodiscard]] std::vector<std::vector<GradeEstimate>> krige_in_passes(std::span<const KrigedValue> values,
                                                                      const Targets& places,
                                                                      const PassKriging& options,
                                                                      Progress& progress);

/// Gives the estimates that have a grade those by nearest neighbour and by inverse distance squared.
void add_check_estimates(const KrigedValue& value, const Targets& places,
                         std::vector<GradeEstimate>& estimates, Progress& progress);

}  // namespace isolith
