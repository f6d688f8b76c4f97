#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "base/progress.h"
#include "data/samples.h"
#include "geometry/targets.h"
#include "interpolation/algebra/drift.h"
#include "interpolation/algebra/field_function.h"
#include "search/search_options.h"
#include "variogram/variogram.h"

namespace isolith {

class StructuralTrend;

enum class Interpolator { automatic, local, global, idw, nearest };

/// How fields are carried from samples to targets.
struct InterpolationOptions {
  Interpolator interpolator = Interpolator::automatic;
  std::optional<Variogram> variogram{};  ///< unset: fitted to the first field
  SearchOptions search{};
  std::optional<double> mean{};  ///< set for simple kriging
  double power = 2;              ///< of inverse distance
  Drift drift = Drift::constant;
  double tolerance = 1e-5;  ///< of global kriging, as a share of each field's standard deviation
};

[[nodiscard]] Parameters parameters_of(InterpolationOptions& options);

struct KrigingOptions {
  InterpolationOptions interpolation{};
  std::vector<double> discretization{};  ///< points along each side of a block; empty for point kriging
  bool no_variance = false;
  /// For global kriging with a linear drift: a field whose entry is constant takes none of the slopes. One
  /// pass then serves fields of both kinds. The variance is still the linear drift's.
  std::vector<Drift> field_drifts{};
  /// For local kriging: the search and the variogram follow it. It is no parameter.
  std::shared_ptr<const StructuralTrend> trend{};
};

[[nodiscard]] Parameters parameters_of(KrigingOptions& options);

struct Estimates {
  FieldTable values;             ///< a row for each target; no-data where the search found too little
  std::vector<double> variance;  ///< empty for idw and nearest, or when not asked for
  KrigingOptions chosen;         ///< the options, with what they left open filled in
  double regularisation = 0;     ///< the nugget added to keep singular systems near the data
  double residual = 0;  ///< the largest misfit that an iterative solve left, measured as the tolerance is
  FieldFunction at{};   ///< the same values at other targets
};

/// Estimates every column of `values`, which has a row for each sample. The columns share the variogram,
/// so many cost little more than one. Of the samples, only the points and the holes are read.
[[nodiscard]] Estimates krige(const Samples& samples, const FieldTable& values, const Targets& targets,
                              const KrigingOptions& options, Progress& progress);

}  // namespace isolith
