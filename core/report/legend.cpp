#include "report/legend.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/lettering.h"

namespace isolith {

Legend category_legend(std::span<const std::string> names) {
  constexpr int line = 24, max_rows = 24, max_entries = 72;
  const int total = static_cast<int>(names.size()), entries = std::min(total, max_entries);
  const int columns = std::max(1, (entries + max_rows - 1) / max_rows),
            rows = (entries + columns - 1) / columns;
  double longest = total > entries ? 90 : 0;
  for (const auto& name : names.first(entries)) longest = std::max(longest, text_width(name));
  const double room = std::min(longest, 260.0);
  const int column_width = static_cast<int>(room) + 48;
  const auto draw = [=](Canvas& canvas, const Rect& map) {
    for (int k = 0; k < entries; ++k) {
      const int left = map.right + 32 + k / rows * column_width, top = map.top + k % rows * line;
      if (k == entries - 1 && total > entries) {
        return draw_text(canvas, {1.0 * left, top + 7.5}, fmt::format("and {} more", total - k));
      }
      const Rect swatch{left, top, left + 22, top + 15};
      canvas.fill(swatch, category_colour(k));
      canvas.outline(swatch, colours::ink);
      draw_text(canvas, {left + 30.0, top + 7.5}, names[k], {.room = room});
    }
  };
  return {32 + columns * column_width, rows * line, draw};
}

Legend colour_bar(const Scale& scale, bool below, bool above) {
  constexpr int width = 20, point = width / 2, min_height = 200;
  const auto draw = [=](Canvas& canvas, const Rect& map) {
    const int left = map.right + 32, height = std::clamp(map.height(), min_height, 420);
    const Rect bar{left, map.top + point, left + width, map.top + height - point};
    for (int y = bar.top; y < bar.bottom; ++y) {
      canvas.fill({bar.left, y, bar.right, y + 1}, scale_colour((bar.bottom - y - 0.5) / bar.height()));
    }
    for (int k = 0; k < point; ++k) {
      if (above) canvas.fill({left + k, bar.top - k - 2, bar.right - k, bar.top - k - 1}, scale_colour(1));
      if (below)
        canvas.fill({left + k, bar.bottom + k + 1, bar.right - k, bar.bottom + k + 2}, scale_colour(0));
    }
    canvas.outline(bar, colours::ink);
    draw_axis(canvas, bar, Side::right, scale, "");
  };
  return {32 + width + axis_breadth - 10, min_height, draw};
}

}  // namespace isolith
