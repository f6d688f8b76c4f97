#pragma once

#include "interpolation/kriging/krige.h"

namespace isolith {

/// Throws InputError unless there are samples, and each has a row of finite values.
void check_fields(const Samples& samples, const FieldTable& values);

/// The options with what they leave open filled in, for several calls of krige() on the same samples.
[[nodiscard]] KrigingOptions chosen_options(const Samples& samples, const FieldTable& values,
                                            KrigingOptions options, Progress& progress);

}  // namespace isolith
