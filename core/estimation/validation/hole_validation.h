#pragma once

#include "estimation/kriging/domain_estimator.h"

namespace isolith {

/// Composites beside their estimates from the other holes.
struct HoleValidation {
  std::vector<double> actual{}, estimated{};
  double mean_actual = no_data, mean_estimated = no_data, rms_error = no_data;
  double correlation = no_data;
  double slope = no_data;  ///< of the actual grades on the estimates
};

/// Of up to some thousands of one element's composites, with the domain's own passes.
[[nodiscard]] HoleValidation validate_by_hole(const DomainEstimator& domain, std::size_t element,
                                              Progress& progress);

/// The mean quality of some blocks' estimates with one search, and its error on left-out holes.
struct SearchTrial {
  int max_samples = 0, max_per_hole = 0;
  bool is_used = false;
  double slope = no_data, efficiency = no_data, negative_weights = no_data;
  double rms_error = no_data;
};

/// Tries the first element's passes with fewer and with more samples.
[[nodiscard]] std::vector<SearchTrial> compare_searches(const DomainEstimator& domain, const Targets& blocks,
                                                        Progress& progress);

}  // namespace isolith
