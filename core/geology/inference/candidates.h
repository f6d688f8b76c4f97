#pragma once

#include <vector>

#include "data/samples.h"
#include "variogram/variogram.h"

namespace isolith {

/// A linear kernel with these relative ranges along `major`, across both, and as nearly as may be along
/// `minor`.
[[nodiscard]] Structure kernel_along(Point major, const Point& minor, double medium_range,
                                     double minor_range);

/// Linear kernels worth a trial, the isotropic one first: sheets and rods in all directions, then the
/// shapes that the contacts of the `main` categories suggest. Their figures are round, and they turn with the
/// probes.
[[nodiscard]] std::vector<Structure> candidate_kernels(const Samples& probes,
                                                       std::span<const std::size_t> main);

/// A sheet or rod turned a little each way, and made a blade along either of its equal axes.
[[nodiscard]] std::vector<Structure> kernels_near(const Structure& kernel, const Samples& probes);

/// The same axes, with more contrast between their ranges.
[[nodiscard]] Structure drawn_out(Structure kernel);

/// A Matérn kernel of the same shape, whose longest range is the extent of the probes.
[[nodiscard]] Structure smoothed(Structure kernel, const Samples& probes);

/// A linear kernel whose shape is the geometric mean of the members', by their weights.
[[nodiscard]] Structure mean_kernel(std::span<const Structure> members);

/// The sum of the squared logarithms of the ranges over their geometric mean: 0 for a sphere.
[[nodiscard]] double eccentricity(const Anisotropy& anisotropy);

}  // namespace isolith
