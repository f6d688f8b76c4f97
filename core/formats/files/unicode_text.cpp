#include "formats/files/unicode_text.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "base/text.h"

namespace isolith {
namespace {

/// Composed, and changed as the utf8proc options say. Text that is not UTF-8 stays as it is.
std::string normalised(std::string_view text, int options) {
  if (std::ranges::none_of(text, beyond_ascii)) return std::string(text);
  utf8proc_uint8_t* mapped = nullptr;
  const auto size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), static_cast<utf8proc_ssize_t>(text.size()),
      &mapped, static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE | UTF8PROC_STABLE));
  const std::unique_ptr<void, void (*)(void*)> owner(mapped, std::free);
  return size < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(mapped), size);
}

constexpr int caseless_form = UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE;

}  // namespace

void replace_lookalikes(std::string& text) {
  constexpr std::array<std::array<std::string_view, 2>, 5> plain{{{"\xC2\xA0", " "},
                                                                  {"\xE2\x80\xAF", " "},
                                                                  {"\xE2\x88\x92", "-"},
                                                                  {"\xE2\x80\x8B", ""},
                                                                  {"\xEF\xBB\xBF", ""}}};
  std::size_t out = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const auto found =
        beyond_ascii(rest[0])
            ? std::ranges::find_if(plain, [&](auto& pair) { return rest.starts_with(pair[0]); })
            : plain.end();
    for (const char c : found == plain.end() ? rest.substr(0, 1) : (*found)[1]) text[out++] = c;
    rest.remove_prefix(found == plain.end() ? 1 : (*found)[0].size());
  }
  text.resize(out);
}

void compose_accents(std::string& text) {
  // Nothing below U+0300 combines with what is before it.
  if (std::ranges::none_of(text, [](char c) { return static_cast<unsigned char>(c) >= 0xCC; })) return;
  std::string composed;
  composed.reserve(text.size());
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find_first_of("\r\n"), rest.size() - 1) + 1);
    composed += normalised(line, 0);
    rest.remove_prefix(line.size());
  }
  text = std::move(composed);
}

std::string plain_letters(std::string_view text) {
  return lower_case(normalised(text, caseless_form | UTF8PROC_STRIPMARK));
}

std::string spelling_key(std::string_view code) {
  const auto digit = [](char c) { return c >= '0' && c <= '9'; };
  std::string key;
  for (const auto& word : split(lower_case(normalised(code, caseless_form | UTF8PROC_LUMP)), " \t\r\n")) {
    if (!key.empty() && !word.empty() && digit(key.back()) && digit(word[0])) key += ' ';
    key += word;
  }
  return key;
}

}  // namespace isolith
