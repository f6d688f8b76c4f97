// The legend and the axes, painted over a view.
#pragma once

#include <QPainter>

#include "scene/scene.h"

namespace isolith::ui {

inline const QColor ink(0x1e, 0x22, 0x28), faint_ink(0x5f, 0x66, 0x70), accent(0x1f, 0x6f, 0xc5);

[[nodiscard]] int legend_width(const Scene& scene, const QFontMetrics& font);
/// Downward from that corner. Layers that colour the same rocks share their entries.
void paint_legend(QPainter& painter, const Scene& scene, const QPoint& corner);

/// Round values along a line from `low` to `high`, with labels on its `outward` side.
void paint_axis(QPainter& painter, const QLineF& line, double low, double high, const QString& title,
                QPointF outward);

}  // namespace isolith::ui
