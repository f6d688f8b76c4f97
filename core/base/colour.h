#pragma once

#include <cstdint>

namespace isolith {

/// sRGB.
struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  [[nodiscard]] static constexpr Colour hex(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
            static_cast<std::uint8_t>(rgb)};
  }
  friend constexpr bool operator==(const Colour&, const Colour&) = default;
};

namespace colours {
inline constexpr Colour paper = Colour::hex(0xffffff);
inline constexpr Colour ink = Colour::hex(0x1e2228);
inline constexpr Colour faint_ink = Colour::hex(0x5f6670);
inline constexpr Colour rule = Colour::hex(0xe3e5e8);
inline constexpr Colour blank = Colour::hex(0xf0f0f0);  ///< where there is no value
}  // namespace colours

/// The colour `share` of the way from one to another.
[[nodiscard]] constexpr Colour mix(Colour from, Colour to, double share) {
  const int part = static_cast<int>(share * 256);
  const auto between = [part](int a, int b) {
    return static_cast<std::uint8_t>((a * (256 - part) + b * part) >> 8);
  };
  return {between(from.red, to.red), between(from.green, to.green), between(from.blue, to.blue)};
}

/// Forty colours that colour-blind readers can tell apart, the most distinct first, and then paler
/// repeats. No category is blank.
[[nodiscard]] Colour category_colour(int category);

/// The viridis map, which lightens evenly from 0 to 1. No-data is blank.
[[nodiscard]] Colour scale_colour(double share);

}  // namespace isolith
