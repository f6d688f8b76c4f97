#pragma once

#include <cstdint>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/fields/spectrum.h"

namespace isolith {

/// Unconditional Gaussian fields of mean 0, each a sum of random waves and white noise for the nugget.
/// A realization is a function of place: any points may be asked for, in any order, in linear time.
/// A grid's blocks agree with the same places as loose points to single precision.
class GaussianField {
 public:
  static constexpr int default_waves = 1024;

  /// There are at least `waves` waves for each structure. Places are measured from `origin`, so moving
  /// both together changes nothing. Throws ParameterError for a structure that has no sill.
  GaussianField(const Variogram& model, std::uint64_t seed, int waves = default_waves,
                const Point& origin = {});

  /// `progress` is only asked whether to stop.
  [[nodiscard]] std::vector<float> at(const Targets& targets, int realization, Progress& progress) const;

 private:
  std::vector<Spectrum> spectra_;
  double nugget_;
  std::uint64_t seed_;
  std::size_t waves_;
  Point origin_;
};

/// Throws ParameterError that names a linear structure.
void require_sill(const Variogram& model);

}  // namespace isolith
