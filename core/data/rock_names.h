#pragma once

#include <span>
#include <string>

namespace isolith {

/// The place among `names` of another model's rock, or no_category. The same spelling comes first; then
/// any case, a number by its value, or the name as a solid's file has it.
[[nodiscard]] int matching_rock(const std::string& name, std::span<const std::string> names);

/// What a block above the topography is called: "air", unless that is a rock's name.
[[nodiscard]] std::string air_label(std::span<const std::string> rocks);

}  // namespace isolith
