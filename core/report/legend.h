#pragma once

#include <functional>
#include <span>
#include <string>

#include "report/axis.h"

namespace isolith {

/// What the colours of a map mean. It is drawn to the right of the map, level with its top.
struct Legend {
  int width = 0;
  int height = 0;
  std::function<void(Canvas&, const Rect& map)> draw;
};

/// A swatch for each name, which must outlive the legend.
[[nodiscard]] Legend category_legend(std::span<const std::string> names);

/// A colour bar. An end has a point where some values lie beyond it.
[[nodiscard]] Legend colour_bar(const Scale& scale, bool below, bool above);

}  // namespace isolith
