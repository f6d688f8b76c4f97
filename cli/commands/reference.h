#pragma once

#include <string>
#include <vector>

#include "command.h"

namespace isolith::cli {

/// What stands for a parameter's value, such as "FILE" or "local|global".
[[nodiscard]] std::string value_syntax(const Parameter& parameter);
/// Its help, followed by its unit, limits and default.
[[nodiscard]] std::string describe(const Parameter& parameter);
/// The flag with what stands for its value.
[[nodiscard]] std::string usage_of(const Parameter& parameter);

/// The flags that are no part of a study.
struct SharedFlags {
  Parameter threads;
  Parameter scheduler;

  /// All of a command's flags.
  [[nodiscard]] Parameters with(const Command& command) const;
};

/// The Markdown of docs/reference/flags.md.
[[nodiscard]] std::string reference_page(const std::vector<Command>& commands,
                                         const SharedFlags& shared_flags);

}  // namespace isolith::cli
