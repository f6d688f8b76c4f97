#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"
#include "variogram/fit.h"

namespace isolith {

/// The forms tried when none is given. None is so smooth that kriging with it becomes unstable.
[[nodiscard]] std::vector<VariogramForm> usual_forms();

/// An isotropic variogram of one value for each sample: the best fit of the usual forms, or a plain
/// guess where the samples are too few or all alike. Says which, in a note or a warning.
[[nodiscard]] Variogram choose_variogram(const Samples& samples, std::span<const double> values,
                                         Progress& progress);

}  // namespace isolith
