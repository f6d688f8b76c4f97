#pragma once

#include <limits>
#include <string_view>

#include "report/canvas.h"

namespace isolith {

enum class Align { start, middle, end };

struct TextStyle {
  double size = 14;  ///< pixels to the em
  Colour colour = colours::ink;
  Align align = Align::start;
  bool upward = false;                                    ///< turned to read from bottom to top
  double room = std::numeric_limits<double>::infinity();  ///< longer text is cut, and ends in an ellipsis
};

/// Draws one line of UTF-8 in DejaVu Sans. `at` is level with the middle of a capital letter.
void draw_text(Canvas& canvas, CanvasPoint at, std::string_view text, const TextStyle& style = {});
[[nodiscard]] double text_width(std::string_view text, double size = TextStyle{}.size);

}  // namespace isolith
