// The cubic covariance and its derivatives, in SIMD. Its range and its sill are 1.
#pragma once

#include <cstddef>
#include <span>

#include "geometry/point.h"

namespace isolith {

/// A reading of a random field Z: either weight * Z(place), or direction · ∇Z(place) with no weight.
struct Probe {
  Point place;
  double weight = 0;
  Point direction{};
};

/// Covariances between every pair, as `out[row + column * rows.size()]`.
void probe_covariances(std::span<const Probe> rows, std::span<const Probe> columns, double* out);

/// At each place, the sum of its covariances with the probes. `gradients` gets that sum's, unless it is null.
void probe_sums(std::span<const Probe> probes, std::span<const Point> places, double* values,
                Point* gradients);

}  // namespace isolith
