#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"
#include "variogram/experimental.h"
#include "variogram/variogram.h"
#include "variogram/variogram_map.h"

namespace isolith {

/// What is measured at each lag, and fitted. Automatic is the most dependable for skewed grades.
enum class VariogramMeasure { automatic, variogram, correlogram, normal_scores };

struct DomainVariogramOptions {
  VariogramMeasure measure = VariogramMeasure::automatic;
  /// The points are of a flattened sheet or layer: the minor axis is z, and only the direction in plan is
  /// sought.
  bool flattened = false;
  /// Give the model of the normal scores (sill 1), for simulation, and not that of the values.
  bool of_scores = false;
  /// Not fitted: only measured against, for the plots and cautions.
  std::optional<Variogram> given{};
};

/// The experimental variogram along one axis of the model's ellipsoid. Its pairs lie within `tolerance` of
/// the axis once the ellipsoid is made a sphere, and their distances are those along the axis that are
/// equivalent.
struct AxisVariogram {
  static constexpr double tolerance = 30;  ///< degrees
  Point axis{};                            ///< a unit vector
  ExperimentalVariogram experimental{};    ///< named "major", "semi-major" or "minor"
};

struct DomainVariogram {
  /// Of the values themselves, in their units squared: a fit to normal scores is transformed back. A fitted
  /// one has a sill, and is rounded so that its text gives the same model.
  Variogram model;
  std::vector<std::string> cautions;  ///< full sentences; empty if the fit is well supported

  VariogramMeasure measure = VariogramMeasure::variogram;  ///< of all that follows, and never automatic
  Variogram measured_model{};                              ///< the model in that measure
  ExperimentalVariogram downhole{};                        ///< without lags where no hole has two samples
  std::vector<AxisVariogram> axes{};                       ///< two where the samples are at one elevation
  std::vector<VariogramMap> maps{};

  std::size_t samples = 0;  ///< that have a value
  std::size_t holes = 0;    ///< 0 where none is named
  double variance = 0;      ///< of the values
};

/// The variogram of one domain: a nugget from the downhole variogram, and one or two spherical structures
/// with the anisotropy that the samples support. Never throws for too few or constant samples: it then gives
/// a plain default (isotropic, from the spacing) with a caution. Reads points, values, holes and any depths.
[[nodiscard]] DomainVariogram fit_domain_variogram(const Samples& composites,
                                                   const DomainVariogramOptions& options, Progress& progress);

}  // namespace isolith
