#pragma once

#include <span>
#include <vector>

#include "simulation/summaries/running_sums.h"
#include "statistics/percentiles.h"

namespace isolith {

/// What lies at or above a cut-off, counted in targets, over the realizations.
struct GradeTonnageRow {
  double cutoff = 0;
  Percentiles amount;
  Percentiles grade;  ///< the mean grade, in the realizations that have any such target
  Percentiles metal;  ///< amount times grade
};

/// Grade-tonnage curves. It keeps two numbers for each realization and cut-off.
class GradeTonnage {
 public:
  explicit GradeTonnage(std::vector<double> cutoffs);

  void add(std::span<const float> realization);
  /// A row for each different cut-off, rising.
  [[nodiscard]] std::vector<GradeTonnageRow> rows() const;

 private:
  std::vector<double> cutoffs_;
  std::vector<std::vector<Ore>> realizations_;
};

/// Up to about twenty round cut-offs that span nearly all of the sorted grades. There are none where over 1%
/// of them are negative, since such a value is no grade.
[[nodiscard]] std::vector<double> round_cutoffs(std::span<const double> sorted);

}  // namespace isolith
