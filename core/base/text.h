#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// A table for people to read: a heading, then rows.
using TextRows = std::vector<std::vector<std::string>>;

[[nodiscard]] std::string_view trim(std::string_view text);
/// ASCII letters in lower case, and other bytes as they are.
[[nodiscard]] std::string lower_case(std::string_view text);
/// The trimmed pieces between any of the separators, empty ones included. Empty text has none.
[[nodiscard]] std::vector<std::string> split(std::string_view text, std::string_view separators);
[[nodiscard]] std::string join(std::span<const std::string> pieces, std::string_view separator);

/// The finite number that the whole text spells, with a decimal point, whatever the locale.
[[nodiscard]] std::optional<double> to_number(std::string_view text);
/// Numbers separated by commas or spaces. Throws InputError.
[[nodiscard]] std::vector<double> to_numbers(std::string_view text);
/// The shortest text that to_numbers reads back exactly.
[[nodiscard]] std::string numbers_text(std::span<const double> numbers);
/// The smallest of 1, 2 and 5 times a power of ten that is no less than `size`.
[[nodiscard]] double round_step(double size);

/// `value` to so many significant digits, for figures that we choose and users read.
[[nodiscard]] double round_to_digits(double value, int digits);

/// ` (closest name: "WP-041")`, or nothing when no candidate resembles the name.
[[nodiscard]] std::string closest_name_hint(std::string_view name, std::span<const std::string> candidates);

}  // namespace isolith
