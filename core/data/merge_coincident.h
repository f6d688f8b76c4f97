#pragma once

#include "base/progress.h"
#include "data/samples.h"

namespace isolith {

/// Makes one sample of those that lie within 1e-6 of each other, which would make kriging singular, and
/// warns with their rows. It has the category of the greatest length, or of equals the first, and the
/// length-weighted mean of that category's values. The order and the names stay as they were.
[[nodiscard]] Samples merge_coincident(Samples samples, Progress& progress);

}  // namespace isolith
