#pragma once

#include <QPainter>

#include "scene/layer.h"
#include "scene/viewpoint.h"

namespace isolith::ui {

/// Paints the holes and points within `reach` of the plane through the view's centre, or the lines along
/// which solids cut it.
void paint_marks(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach);

}  // namespace isolith::ui
