#include "base/colour.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace isolith {

Colour category_colour(int category) {
  // Okabe and Ito's seven. Each further colour is the farthest in Oklab from those before it, under
  // normal vision and simulated protanopia, deuteranopia and tritanopia.
  static constexpr std::array<std::uint32_t, 40> palette{
      0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0xd55e00, 0x0072b2, 0xcc79a7, 0x680078, 0x105830, 0xa82870,
      0xa8d0a8, 0x9878f8, 0x00e0f0, 0x3848c0, 0xa0f8a0, 0x906048, 0x88b078, 0x483850, 0xc0a8b8, 0x902800,
      0x3820a0, 0xf8c068, 0x887090, 0x7080c8, 0x604898, 0x7858d8, 0xe88040, 0x804050, 0xb84818, 0xb07850,
      0x780008, 0xd0e0c8, 0x7898e8, 0x805898, 0xe0c0d8, 0xb05070, 0x703078, 0xa890c8, 0xc0d000, 0x78e080};
  if (category < 0) return colours::blank;
  const auto index = static_cast<std::size_t>(category);
  const std::size_t repeat = index / palette.size() % 4;
  return mix(Colour::hex(palette[index % palette.size()]), colours::paper,
             0.22 * static_cast<double>(repeat));
}

Colour scale_colour(double share) {
  static constexpr std::array<std::uint32_t, 9> stops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                                      0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
  if (std::isnan(share)) return colours::blank;
  const double place = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  return mix(Colour::hex(stops[below]), Colour::hex(stops[below + 1]), place - static_cast<double>(below));
}

}  // namespace isolith
