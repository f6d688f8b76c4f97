#pragma once

#include <optional>
#include <span>

#include "variogram/variogram.h"

namespace isolith {

/// A semivariance to be fitted.
struct WeightedLag {
  double distance = 0;
  double gamma = 0;
  double weight = 1;
};

/// What is known of a model before its fit.
struct KnownSills {
  std::optional<double> nugget{};
  std::optional<double> total{};
};

/// An isotropic nugget and one spherical structure, or two where that fits clearly better, by least squares
/// and unrounded. There must be a lag, and the semivariances must be of the order of 1.
[[nodiscard]] Variogram fit_nested_sphericals(std::span<const WeightedLag> lags, const KnownSills& known);

}  // namespace isolith
