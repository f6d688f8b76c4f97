#pragma once

#include <string>

#include "reference.h"

namespace isolith::cli {

/// A name, and its text wrapped in a column beside it.
[[nodiscard]] std::string help_entry(const std::string& name, const std::string& text);

/// What `isolith COMMAND --help` prints: an example, and the common flags or `all` of them, in groups.
[[nodiscard]] std::string command_help(const Command& command, const SharedFlags& shared, bool all);

}  // namespace isolith::cli
