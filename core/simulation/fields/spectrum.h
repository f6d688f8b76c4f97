#pragma once

#include <cstddef>
#include <vector>

#include "base/random.h"
#include "simulation/fields/waves.h"
#include "variogram/variogram.h"

namespace isolith {

/// The spectrum of a structure that has a sill, in three dimensions and so on any plane or line too.
class Spectrum {
 public:
  explicit Spectrum(const Structure& structure);

  /// Adds `count` waves whose sum has the structure's covariance on average, whatever their number.
  /// They take the nodes of `random` that follow those of the waves already there.
  void draw(std::size_t count, const Random& random, Waves& waves) const;

 private:
  /// The wave number, in radians for each range, below which this share of the variance lies.
  [[nodiscard]] double wave_number(double share) const;

  double contribution_;
  Metric metric_;
  std::vector<double> cumulative_;  ///< at even steps in the logarithm of the wave number
};

}  // namespace isolith
