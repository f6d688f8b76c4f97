#pragma once

#include <string>

namespace isolith {

/// Its value in UTF-8, which is empty if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

}  // namespace isolith
