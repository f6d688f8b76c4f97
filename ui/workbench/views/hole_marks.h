// What the flat and the 3D view draw at the holes. `reach` is how far from the view's plane they are shown.
#pragma once

#include <QPainter>

#include "scene/scene.h"

namespace isolith::ui {

/// The names of the holes, those of new and changed ones in colour, and a ring round the selected place.
void paint_hole_marks(QPainter& painter, const Scene& scene, const Projection& view, double reach,
                      const QRectF& room);

/// A bar for each sample, to the right of its hole, and the grade itself where there is room.
void paint_bars(QPainter& painter, const ShownLayer& grades, const Projection& view, double reach,
                const QRectF& room);

/// The sample of a shown hole or point set that is at a pixel.
[[nodiscard]] std::optional<Pick> sample_at(const Scene& scene, const Projection& view, double reach,
                                            const QPointF& pixel);

}  // namespace isolith::ui
