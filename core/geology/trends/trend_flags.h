#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "geology/structure/geology.h"

namespace isolith {

/// `entries` are "CATEGORY=SOURCE(STRENGTH,RANGE) + ...".
[[nodiscard]] Parameter trend_for_parameter(std::vector<std::string>& entries);

/// Gives the rocks that the entries name their structural trends. Throws ParameterError.
void state_trends(std::span<const std::string> entries, std::span<const std::string> rocks, Geology& geology);

/// The entries that state a geology's structural trends again.
[[nodiscard]] std::vector<std::string> trend_entries(const Geology& geology,
                                                     std::span<const std::string> rocks);

}  // namespace isolith
