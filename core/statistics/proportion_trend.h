#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "data/samples.h"
#include "geometry/targets.h"

namespace isolith {

enum class ProportionTrendKind { none, vertical, spatial };

struct ProportionTrendOptions {
  ProportionTrendKind kind = ProportionTrendKind::none;
  /// The standard deviations of the moving window. Unset: from the extent and the spacing of the samples.
  std::optional<double> window_width{}, window_height{};
};

[[nodiscard]] Parameters parameters_of(ProportionTrendOptions& options);

/// The categories' proportions in a Gaussian moving window: vertical proportion curves, or a trend in three
/// dimensions. Where the window holds few samples the trend tends to the curves, and the curves to the global
/// proportions. Beyond the samples' box they stay as at its faces.
class ProportionTrend {
 public:
  /// There must be samples, and a weight for each.
  ProportionTrend(const Samples& samples, std::span<const double> weights, ProportionTrendOptions options);

  /// A row for each target and a column for each category.
  [[nodiscard]] FieldTable at(const Targets& targets) const;
  /// With the window that was chosen.
  [[nodiscard]] const ProportionTrendOptions& options() const { return options_; }

 private:
  /// Calls `visit(node, share)` for the nodes around a place.
  template <class Visit>
  void around(const Point& place, const Visit& visit) const;
  void smooth_along(std::size_t axis, double window);

  ProportionTrendOptions options_;
  Grid nodes_;
  FieldTable shares_;  ///< a row for each node
};

}  // namespace isolith
