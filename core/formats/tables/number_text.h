#pragma once

#include <optional>
#include <string_view>

namespace isolith {

/// The number that a cell spells under each convention. "1,234" has both, and they differ.
struct NumberSpelling {
  std::optional<double> with_point{};  ///< 1,234.5
  std::optional<double> with_comma{};  ///< 1.234,5

  [[nodiscard]] bool is_number() const { return with_point || with_comma; }
};

/// Thousands may also be separated by spaces or apostrophes, and the exponent may be Fortran's D.
[[nodiscard]] NumberSpelling read_spelling(std::string_view text);

}  // namespace isolith
