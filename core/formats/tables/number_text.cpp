#include "formats/tables/number_text.h"

#include <algorithm>
#include <string>

#include "base/text.h"

namespace isolith {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

std::optional<double> number_with_mark(std::string_view text, char mark, char other) {
  std::string plain;
  if (text.starts_with('-') || text.starts_with('+')) {
    plain = text[0];
    text.remove_prefix(1);
  }
  const auto take_digits = [&] {
    const std::size_t count = std::min(text.find_first_not_of(decimal_digits), text.size());
    plain += text.substr(0, count);
    text.remove_prefix(count);
    return count;
  };
  const bool from_zero = text.starts_with('0');
  const std::size_t leading = take_digits();
  if (!text.empty() && (text[0] == other || text[0] == ' ' || text[0] == '\'')) {
    if (from_zero || leading == 0 || leading > 3) return std::nullopt;
    for (const char apart = text[0]; text.starts_with(apart);) {
      text.remove_prefix(1);
      if (take_digits() != 3) return std::nullopt;
    }
  }
  if (text.starts_with(mark)) {
    plain += '.';
    text.remove_prefix(1);
    take_digits();
    if (text.starts_with("D+") || text.starts_with("D-")) {
      plain += 'e';
      text.remove_prefix(1);
    }
  }
  if (text.find(other) != std::string_view::npos) return std::nullopt;
  return to_number(plain.append(text));
}

}  // namespace

NumberSpelling read_spelling(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789+-., 'eED") != std::string_view::npos) return {};
  return {number_with_mark(text, '.', ','), number_with_mark(text, ',', '.')};
}

}  // namespace isolith
