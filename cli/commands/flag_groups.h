#pragma once

#include <string_view>
#include <vector>

#include "command.h"

namespace isolith::cli {

/// Flags on one subject.
struct FlagGroup {
  std::string_view title;
  Parameters flags;
};

/// In the order of the work, without empty groups. A flag that no group names is under "Method".
[[nodiscard]] std::vector<FlagGroup> in_groups(const Parameters& flags);

/// Those of a command's flags that most runs need, with all that are required or positional.
[[nodiscard]] Parameters common_flags(const Command& command);

/// The heading under which the list of commands has this one.
[[nodiscard]] std::string_view command_group(const Command& command);

}  // namespace isolith::cli
