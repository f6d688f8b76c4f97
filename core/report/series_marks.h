#pragma once

#include "report/axis.h"
#include "report/plot.h"

namespace isolith {

/// Draws a series in an area whose sides have those scales.
void draw_series(Canvas& canvas, const Rect& area, const Scale& x, const Scale& y, const Series& series);

/// The width of a series' bars, in the units of x.
[[nodiscard]] double bar_width(const Series& series);

}  // namespace isolith
