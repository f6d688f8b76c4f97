#pragma once

#include <string>
#include <vector>

#include "report/canvas.h"

namespace isolith {

/// The values at the two ends of an axis.
struct Scale {
  double low = 0;
  double high = 1;

  [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
  [[nodiscard]] double x_in(const Rect& r, double value) const { return r.left + share(value) * r.width(); }
  [[nodiscard]] double y_in(const Rect& r, double value) const {
    return r.bottom - share(value) * r.height();
  }
};

struct Tick {
  double value = 0;
  std::string label;
};

/// Round values on a scale, at most `maximum` steps of it. Labels are in full up to nine digits.
[[nodiscard]] std::vector<Tick> round_ticks(const Scale& scale, double maximum);

enum class Side { bottom, left, right };

/// Draws ticks, their labels and a title outside one side of an area, and perhaps rules across it.
/// The ticks are round values, unless they are `given`. It takes up to `axis_depth` pixels below the area, or
/// `axis_breadth` beside it.
void draw_axis(Canvas& canvas, const Rect& area, Side side, const Scale& scale, const std::string& title,
               bool rules = false, const std::vector<Tick>& given = {});
inline constexpr int axis_depth = 58;
inline constexpr int axis_breadth = 112;

}  // namespace isolith
