#include "base/file_name.h"

#include <utf8proc.h>

#include <algorithm>
#include <set>

#include "base/text.h"

namespace isolith {
namespace {

constexpr std::size_t longest_file_name = 120;

bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

bool suits_file_name(std::string_view name, std::size_t i) {
  const char c = name[i];
  const bool inner = i > 0 && i + 1 < name.size();
  if (c == '.') return inner && name[i - 1] != '.' && name[i + 1] != '.';
  if (c == ' ') return inner;
  if (c == '-') return i > 0;
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_beyond_ascii(c) ||
         std::string_view("_+()").find(c) != std::string_view::npos;
}

/// Windows takes these for devices, whatever follows a dot.
bool is_device_name(std::string_view name) {
  const std::string stem = lower_case(trim(name.substr(0, name.find('.'))));
  if (stem.starts_with("com") || stem.starts_with("lpt")) {
    const std::string port = stem.substr(3);
    return (port.size() == 1 && port[0] >= '0' && port[0] <= '9') || port == "¹" || port == "²" ||
           port == "³";
  }
  return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul";
}

/// Equal for names that differ only in case. Windows compares each character's capital.
std::u32string caseless_file_name(std::string_view name) {
  std::u32string key;
  while (!name.empty()) {
    utf8proc_int32_t character = 0;
    const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                        std::ssize(name), &character);
    key += static_cast<char32_t>(bytes > 0 ? utf8proc_toupper(character) : name.front());
    name.remove_prefix(bytes > 0 ? bytes : 1);
  }
  return key;
}

}  // namespace

std::string safe_file_name(std::string_view name) {
  std::size_t length = std::min(name.size(), longest_file_name);
  // Not in the middle of a character.
  while (length > 0 && length < name.size() && (name[length] & 0xC0) == 0x80) --length;
  name = name.substr(0, length);
  std::string safe(name);
  for (std::size_t i = 0; i < safe.size(); ++i) {
    if (!suits_file_name(name, i)) safe[i] = '_';
  }
  return safe.empty() || is_device_name(safe) ? '_' + safe : safe;
}

std::vector<std::string> safe_file_names(std::span<const std::string> names) {
  std::vector<std::string> safe(names.size());
  std::set<std::u32string> taken;
  // Names that need no change choose first.
  for (const bool unchanged : {true, false}) {
    for (std::size_t k = 0; k < names.size(); ++k) {
      const std::string base = safe_file_name(names[k]);
      if ((base == names[k]) != unchanged) continue;
      safe[k] = base;
      for (int copy = 2; !taken.insert(caseless_file_name(safe[k])).second; ++copy)
        safe[k] = base + '-' + std::to_string(copy);
    }
  }
  return safe;
}

}  // namespace isolith
