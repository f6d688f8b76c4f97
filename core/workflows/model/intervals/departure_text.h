// What users are told of a model that lies outside its own realizations' P10 to P90.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "base/text.h"
#include "uncertainty/departures.h"

namespace isolith {

/// "below P10", "above P90", or "within".
[[nodiscard]] std::string placement_text(Placement placement);

/// A line for each such rock, which says where and why.
[[nodiscard]] TextRows departure_lines(const Volumes& volumes);

/// Adds the same as `outside_interval`, for summary.json.
void describe_departures(const Volumes& volumes, nlohmann::ordered_json& results);

}  // namespace isolith
