#pragma once

#include <span>
#include <vector>

#include "geometry/targets.h"
#include "simulation/sequential/plan.h"
#include "simulation/sis/indicators.h"

namespace isolith::sis {

/// What is expected of the indicators at each site before any neighbour is seen.
class LocalProportions {
 public:
  /// Throws ParameterError for proportions or probabilities that do not fit the indicators and the targets.
  LocalProportions(const SisData& data, const Indicators& indicators, const Targets& targets,
                   const sequential::Sites& sites);

  /// The mean of each indicator.
  [[nodiscard]] const float* means(std::size_t site) const { return &means_[site * stride_]; }
  /// For one indicator, what the sites among a step's terms add to its estimate whatever their classes: the
  /// weighted sum of their soft probabilities less their means.
  [[nodiscard]] float fixed_part(std::span<const sequential::Term> terms, std::size_t indicator) const;
  /// Each class's share of the targets.
  [[nodiscard]] const std::vector<double>& overall() const { return overall_; }

 private:
  std::size_t indicators_;
  std::size_t stride_ = 0;  ///< 0 where the proportions are the same everywhere
  std::size_t first_soft_site_;
  std::vector<float> means_, soft_;
  std::vector<double> overall_;
};

}  // namespace isolith::sis
