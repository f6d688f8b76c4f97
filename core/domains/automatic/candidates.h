#pragma once

#include <vector>

#include "samples/samples.h"
#include "variogram/variogram.h"

namespace isolith {

/// Linear kernels worth a trial, the isotropic one first: sheets and rods in all directions, then the
/// shapes that the contacts of the `main` categories suggest. Their figures are round.
[[nodiscard]] std::vector<Structure> candidate_kernels(const Samples& probes,
                                                       std::span<const std::size_t> main);

/// The same axes, with more contrast between their ranges.
[[nodiscard]] Structure drawn_out(Structure kernel);

/// A Matérn kernel of the same shape, whose longest range is the samples' `extent`.
[[nodiscard]] Structure smoothed(Structure kernel, double extent);

/// The sum of the squared logarithms of the ranges over their geometric mean: 0 for a sphere.
[[nodiscard]] double eccentricity(const Anisotropy& anisotropy);

}  // namespace isolith
