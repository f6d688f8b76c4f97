#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/point.h"
#include "statistics/normal_scores.h"
#include "variogram/variogram.h"

namespace isolith {

/// What the mean of correlated samples might have been, `count` times, in rising order. Each is the
/// weighted mean of a Gaussian field at the points, mapped through the values' distribution.
/// Only the variogram's shape counts, not its sill. No weights means equal ones.
[[nodiscard]] std::vector<double> bootstrap_means(std::span<const Point> points, const WeightedValues& data,
                                                  const Variogram& model, int count, std::uint64_t seed,
                                                  Progress& progress);

}  // namespace isolith
