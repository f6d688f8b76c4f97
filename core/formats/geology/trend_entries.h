#pragma once

#include <string>

#include "formats/geology/toml_table.h"
#include "geology/structure/geology.h"

// A body's structural_trends in geology.toml.

namespace isolith {

inline constexpr const char* structural_trends_key = "structural_trends";

/// Adds those of an event, if it has the key. Throws InputError.
void read_structural_trends(const TomlTable& event, const std::string& rock, Geology& geology);

/// The lines that follow a rock's event. Empty if nothing is said of its trends.
[[nodiscard]] std::string structural_trends_text(const Geology& geology, const std::string& rock);

}  // namespace isolith
