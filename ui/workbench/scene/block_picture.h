#pragma once

#include <QImage>

#include "geology/blocks/rocks_on_plane.h"
#include "geometry/targets.h"

namespace isolith::ui {

/// A picture in which each pixel has `colour_of` the block that holds it, and is clear where none does.
template <class ColourOf>
[[nodiscard]] QImage block_picture(const Targets& blocks, const PlaneRaster& raster, ColourOf colour_of) {
  const Grid grid = blocks.grid().value_or(Grid());
  const Point start = grid.position(raster.first), along = grid.position(raster.first + raster.along) - start,
              across = grid.position(raster.first + raster.across) - start;
  QImage image(raster.columns, raster.rows, QImage::Format_ARGB32_Premultiplied);
  for (int y = 0; y < image.height(); ++y) {
    auto* row = reinterpret_cast<QRgb*>(image.scanLine(y));
    std::size_t last = grid.size();
    QRgb colour = 0;
    for (int x = 0; x < image.width(); ++x) {
      const Point at = start + along * x + across * y + Point{0.5, 0.5, 0.5};
      const auto inside = [&](std::size_t axis) {
        return at[axis] >= 0 && at[axis] < static_cast<double>(grid.counts[axis]);
      };
      const auto whole = [&](std::size_t axis) { return static_cast<std::size_t>(at[axis]); };
      const std::size_t cell =
          inside(0) && inside(1) && inside(2) ? grid.index(whole(0), whole(1), whole(2)) : grid.size();
      if (std::exchange(last, cell) != cell) {
        const auto node = cell < grid.size() ? blocks.target_of_cell(cell) : std::nullopt;
        colour = node ? colour_of(*node) : 0;
      }
      row[x] = colour;
    }
  }
  return image;
}

}  // namespace isolith::ui
