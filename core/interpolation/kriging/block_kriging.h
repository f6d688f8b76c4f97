#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "data/samples.h"
#include "geometry/targets.h"
#include "search/search_options.h"
#include "variogram/variogram.h"

namespace isolith {

class StructuralTrend;

/// Beyond `distance` from a block (along the search's major axis, scaled by its shape), a sample above
/// `threshold` counts as the threshold.
struct HighGradeLimit {
  double threshold;
  double distance;

  friend bool operator==(const HighGradeLimit&, const HighGradeLimit&) = default;
};

struct BlockKrigingOptions {
  Variogram variogram{};  ///< its sill must be above 0
  SearchOptions search{};
  std::vector<Point> support{Point{}};  ///< offsets that stand for a block, also for loose points
  /// Empty, or one for each column. The weights stay shared.
  std::vector<std::optional<HighGradeLimit>> high_grades{};
  std::shared_ptr<const StructuralTrend> trend{};  ///< the search and the variogram follow it, as in krige()
  /// Empty, or for each target a hole whose samples it may not use, as in cross-validation by hole. A
  /// negative number leaves none out.
  std::vector<int> left_out{};
};

/// A row or an entry for each target, which is no-data where the search's minimums are not met. A variogram
/// with a linear structure has no block variance, and so no slope or efficiency.
struct KrigedBlocks {
  FieldTable values;
  std::vector<double> variance;
  std::vector<double> slope;  ///< of regression: cov(true, estimate) / var(estimate)
  /// (block variance - kriging variance) / block variance. Along a trend, the block's own variance.
  std::vector<double> efficiency;
  std::vector<double> negative_weights;  ///< their sum, as a positive number
  std::vector<int> samples;              ///< how many were used; 0 where none
  double block_variance;                 ///< of the variogram and the support as given
  double regularisation = 0;             ///< the nugget added to keep singular systems near the data
};

/// Ordinary kriging. Of the samples, only the points and the holes are read; no samples is no error. A
/// target's result does not depend on the other targets.
///
/// It starts no stage, advances by one for each target, and warns only if it has to add a nugget.
[[nodiscard]] KrigedBlocks krige_blocks(const Samples& samples, const FieldTable& values,
                                        const Targets& targets, const BlockKrigingOptions& options,
                                        Progress& progress);

}  // namespace isolith
