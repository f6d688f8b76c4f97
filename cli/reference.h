#pragma once

#include <string>
#include <vector>

#include "command.h"

namespace isolith::cli {

/// What stands for a parameter's value, such as "FILE" or "local|global".
[[nodiscard]] std::string value_syntax(const Parameter& parameter);
/// Its help, followed by its unit, limits and default.
[[nodiscard]] std::string describe(const Parameter& parameter);
/// The Markdown of docs/flags.md.
[[nodiscard]] std::string reference_page(const std::vector<Command>& commands, const Parameter& threads);

}  // namespace isolith::cli
