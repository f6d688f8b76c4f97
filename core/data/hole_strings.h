#pragma once

#include "data/samples.h"

namespace isolith {

/// The samples with a hole for each. Named holes are kept. Of the others, those that lie one above
/// another or follow each other along a line share a hole, and each of the rest is a hole by itself.
/// New holes are numbered after the named ones, in the order of their first samples, and have no names.
[[nodiscard]] std::vector<int> holes_or_strings(const Samples& samples);

}  // namespace isolith
