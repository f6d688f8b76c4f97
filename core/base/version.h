#pragma once

namespace isolith {

[[nodiscard]] const char* version();

}  // namespace isolith
