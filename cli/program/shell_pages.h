// What a shell is told of the command, from the parameters' declarations.
#pragma once

#include "reference.h"

namespace isolith::cli {

/// isolith(1), in roff.
[[nodiscard]] std::string manual_page(const std::vector<Command>& commands, const SharedFlags& shared);
[[nodiscard]] std::string completion_script(const std::vector<Command>& commands, const SharedFlags& shared);

}  // namespace isolith::cli
