#pragma once

#include <string>
#include <string_view>

namespace isolith {

[[nodiscard]] constexpr bool beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// Replaces what looks like a space, a minus sign or nothing with just that.
void replace_lookalikes(std::string& text);

/// Joins accents to their letters (NFC), which macOS stores apart.
void compose_accents(std::string& text);

/// In lower case and without accents, in any alphabet.
[[nodiscard]] std::string plain_letters(std::string_view text);

/// Equal for codes that differ only in case, spacing, the kind of dash or Unicode form. Accents count,
/// and so does a space between two digits.
[[nodiscard]] std::string spelling_key(std::string_view code);

}  // namespace isolith
