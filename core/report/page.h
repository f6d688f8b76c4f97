#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <vector>

namespace isolith {

/// The most bytes that each part of report.html takes. With the page's own code, they leave
/// some room for pictures under `whole`.
namespace page_room {
inline constexpr std::size_t whole = 9'800'000;
inline constexpr std::size_t blocks = 2'800'000;
inline constexpr std::size_t solids = 2'700'000;
inline constexpr std::size_t holes = 1'400'000;
inline constexpr std::size_t text = 160'000;  ///< each of about ten lists
}  // namespace page_room

/// The page, whose script (resources/report) draws it from `data`.
[[nodiscard]] std::string page_html(const nlohmann::ordered_json& data);

[[nodiscard]] std::string base64(std::span<const std::byte> bytes);
/// Records of `width` bytes as the script unpacks them: all the first bytes, then all the second, and so on,
/// run-length coded by PackBits, in base 64. Browsers inflate only asynchronously, and the page must be
/// whole when it has loaded, for those who print it from a script.
[[nodiscard]] std::string packed_bytes(std::span<const std::byte> bytes, std::size_t width);
template <class Number>
[[nodiscard]] std::string packed(const std::vector<Number>& numbers) {
  return packed_bytes(std::as_bytes(std::span(numbers)), sizeof(Number));
}

/// `value` with its strings and keys cut to `letters` bytes, and its lists cut until it takes no more than
/// `room` bytes of the page.
[[nodiscard]] nlohmann::ordered_json shortened(const nlohmann::ordered_json& value, std::size_t letters,
                                               std::size_t room = page_room::text);

}  // namespace isolith
