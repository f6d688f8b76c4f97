#pragma once

#include <QPainter>

#include "scene/layer.h"
#include "scene/viewpoint.h"

namespace isolith::ui {

/// Paints the holes and points within `reach` of the plane through the view's centre, or the lines along
/// which solids cut it.
void paint_marks(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach);

/// The ends, in pairs, of the lines in which a section cuts a mesh.
[[nodiscard]] QVector<QPointF> outline_on(const Mesh& mesh, const Projection& view);

}  // namespace isolith::ui
