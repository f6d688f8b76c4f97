// What the views draw of the model that is being edited. `reach` is how far from the view's plane it is
// shown.
#pragma once

#include <QPainter>

#include "scene/scene.h"

namespace isolith::ui {

/// The drawn lines, the ellipsoid of a trend and, while they are being sorted, the intercepts of veins and
/// seams.
void paint_interpretation(QPainter& painter, const Scene& scene, const Projection& view, double reach,
                          const QRectF& room);

void paint_selection_box(QPainter& painter, const QRectF& box);
/// Selects those in a box, or the nearest to a box of no size. With Shift or Ctrl it adds them, or takes them
/// away.
void select_intercepts(Scene& scene, const Projection& view, double reach, const QRectF& box,
                       Qt::KeyboardModifiers keys);

struct HeldLine {
  host::DrawnLine line;
  std::optional<std::size_t> vertex;  ///< unset if it is held between them
};

[[nodiscard]] std::optional<HeldLine> line_at(const Scene& scene, const Projection& view, double reach,
                                              const QPointF& pixel);

}  // namespace isolith::ui
