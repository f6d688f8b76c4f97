#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"
#include "simulation/sequential/sequential_options.h"
#include "statistics/normal_scores.h"
#include "statistics/proportion_trend.h"
#include "variogram/variogram.h"

namespace isolith {

/// Whether each indicator has a variogram of its own, or all have that of the median indicator.
enum class IndicatorKriging { full, median };

/// Both make the kriged indicators into probabilities as GSLIB does. That favours rare classes, since their
/// estimates are most often negative, so `balanced` takes back at later nodes what it has added.
enum class OrderCorrection { balanced, plain };

/// An indicator is 1 in a category, or at and below a threshold of a value, and 0 elsewhere.
struct SisOptions {
  /// For every indicator without one of its own. Its sill does not matter. Unset: they are fitted.
  std::optional<Variogram> variogram{};
  std::vector<std::string> variogram_for{};  ///< each is CATEGORY=MODEL or THRESHOLD=MODEL
  IndicatorKriging indicator_kriging = IndicatorKriging::full;
  OrderCorrection order_correction = OrderCorrection::balanced;
  /// The points are of a flattened layer, so the minor axis of a fitted variogram is z.
  bool flattened = false;
  /// The mean of each indicator, so cumulative for thresholds. Empty: the samples'.
  std::vector<double> proportions{};
  double servo = 0;        ///< 0 to 1: how hard each realization is steered to the proportions
  bool decluster = false;  ///< weight the samples by cells; implied by a cell size
  std::optional<double> decluster_cell{};
  ProportionTrendOptions trend{};  ///< local proportions from the samples themselves
  SequentialOptions sequence{};
};

[[nodiscard]] Parameters parameters_of(SisOptions& options);

/// How values are spread between two thresholds: as the samples are, or evenly.
enum class WithinClass { samples, linear };

/// What the simulation of a value needs besides.
struct ThresholdOptions {
  std::vector<double> thresholds{};  ///< rising. Empty: the samples' deciles
  WithinClass within_class = WithinClass::samples;
  Tails tails{};
};

[[nodiscard]] Parameters parameters_of(ThresholdOptions& options);

/// For a simulation of categories: throws ParameterError if any of them is set.
void require_no_threshold_options(ThresholdOptions options);

/// The names of the thresholds' indicators.
[[nodiscard]] std::vector<std::string> threshold_names(std::span<const double> thresholds);

/// Places where the indicators are known only as probabilities.
struct SoftSamples {
  std::vector<Point> points{};
  /// A column for each indicator. Those that a row lacks (NaN) share what is left as the proportions do.
  FieldTable probabilities{};
};

/// What a simulation is conditioned to. Any part may be empty, apart from the names of categories.
struct SisData {
  Samples samples{};              ///< their points, holes, lengths, and categories or values are read
  std::vector<double> weights{};  ///< for declustering; by length when empty
  /// A row for each target and a column for each indicator. A row of no-data takes the global proportions.
  FieldTable local_proportions{};
  /// Likewise, probabilities from another source, such as geophysics. They update the proportions.
  FieldTable soft{};
  SoftSamples soft_samples{};
  std::uint32_t stream = 0;  ///< runs that share a seed are independent if this differs
};

}  // namespace isolith
