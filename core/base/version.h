#pragma once

#include <string>

namespace isolith {

[[nodiscard]] const char* version();

/// The SIMD instructions and the BLAS kernels of this processor. Where they are the same, so is every bit.
[[nodiscard]] std::string arithmetic_name();

}  // namespace isolith
