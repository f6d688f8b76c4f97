#pragma once

#include <span>
#include <vector>

#include "report/plot.h"

namespace isolith {

/// Values and their weights, for histograms and Q-Q plots. Those that are not finite are left out.
class Distribution {
 public:
  /// No weights means equal ones.
  explicit Distribution(std::span<const double> values, std::span<const double> weights = {});

  [[nodiscard]] bool empty() const { return values_.empty(); }
  /// The least value that, with those below it, has this share of the weight. No-data when empty.
  [[nodiscard]] double quantile(double p) const;
  /// The share of the weight below a value.
  [[nodiscard]] double share_below(double value) const;

 private:
  std::vector<double> values_;
  std::vector<double> cumulative_;
};

/// The edges of some tens of round classes that hold all but the far tails.
[[nodiscard]] std::vector<double> histogram_edges(const Distribution& distribution);

/// `style` with the percentage in each class at the class's middle.
[[nodiscard]] Series histogram_series(const Distribution& distribution, std::span<const double> edges,
                                      Series style);

/// `style` with the percentiles 1 to 99 of one distribution against another's.
[[nodiscard]] Series quantile_series(const Distribution& x, const Distribution& y, Series style);

}  // namespace isolith
