// A list of values is separated by commas, and so may be the words of one column's name, as in "Cu, %".
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"

namespace isolith {

/// The pieces of a list, with each run that spells one of the columns' names joined again.
[[nodiscard]] std::vector<std::string> rejoined_names(std::span<const std::string> pieces,
                                                      std::span<const std::string> columns);

/// The same, for the columns of the points or the logs, in any of their sheets.
[[nodiscard]] std::vector<std::string> rejoined_names(std::span<const std::string> pieces,
                                                      const SampleInput& input, Progress& progress);

}  // namespace isolith
