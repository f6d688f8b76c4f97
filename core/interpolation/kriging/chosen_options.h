#pragma once

#include "interpolation/kriging/krige.h"

namespace isolith {

/// The options with what they leave open filled in, for several calls of krige() on the same samples.
[[nodiscard]] KrigingOptions chosen_options(const Samples& samples, const FieldTable& values,
                                            KrigingOptions options, Progress& progress);

}  // namespace isolith
