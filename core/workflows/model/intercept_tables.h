#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "base/text.h"
#include "data/units.h"
#include "geology/cross_validation/intercept_scores.h"

namespace isolith {

/// By the names of the rocks that have intercepts.
[[nodiscard]] nlohmann::ordered_json intercepts_json(std::span<const InterceptScore> scores,
                                                     std::span<const std::string> rocks);

[[nodiscard]] TextRows intercept_rows(std::span<const InterceptScore> scores,
                                      std::span<const std::string> rocks, const DepositUnits& units);

}  // namespace isolith
