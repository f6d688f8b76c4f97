// VTK's actors for a layer. Coordinates are from `origin`, since a graphics card has only single precision.
#pragma once

#include <vtkActor.h>
#include <vtkSmartPointer.h>

#include "scene/layer.h"

namespace isolith::ui {

using Actor = vtkSmartPointer<vtkActor>;

[[nodiscard]] Actor tube_actor(std::span<const Segment> segments, double radius, const Point& origin);
[[nodiscard]] Actor point_actor(const ShownLayer& points, const Point& origin);
/// The faces between the blocks that are shown and those that are not.
[[nodiscard]] Actor block_actor(const ShownLayer& blocks, const Point& origin);
[[nodiscard]] Actor solid_actor(const Mesh& mesh, const Point& origin);
/// A picture whose first pixel is at the first corner.
[[nodiscard]] Actor picture_actor(const QImage& picture, const std::array<Point, 4>& corners,
                                  const Point& origin);
/// Lines between pairs of points.
[[nodiscard]] Actor line_actor(std::span<const Point> ends, const QColor& colour, float width,
                               const Point& origin);

}  // namespace isolith::ui
