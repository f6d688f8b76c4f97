// The legend and the axes, painted over a view.
#pragma once

#include <QPainter>

#include "scene/scene.h"

namespace isolith::ui {

inline const QColor ink(0x1e, 0x22, 0x28), faint_ink(0x5f, 0x66, 0x70), accent(0x1f, 0x6f, 0xc5);

[[nodiscard]] int legend_width(const Scene& scene, const QFontMetrics& font);
[[nodiscard]] int legend_height(const Scene& scene, const QFontMetrics& font);
/// Downward from that corner. Layers that colour the same rocks share their entries.
void paint_legend(QPainter& painter, const Scene& scene, const QPoint& corner);

/// Keeps labels inside a room, and apart.
struct TakenPlaces {
  QRectF room;
  std::vector<QRectF> taken{};

  /// False if the box is not free.
  bool take(const QRectF& box);
};

/// Of the size that a label needs.
[[nodiscard]] QRectF label_box(const QPainter& painter, const QString& text);
/// On a pale patch, so that it can be read over any rock.
void paint_label(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour = ink);

/// Gives a painter the lettering of labels for as long as it lives.
class SmallFont {
 public:
  explicit SmallFont(QPainter& painter);
  SmallFont(const SmallFont&) = delete;
  SmallFont& operator=(const SmallFont&) = delete;
  ~SmallFont() { painter_.setFont(before_); }

 private:
  QPainter& painter_;
  QFont before_;
};

[[nodiscard]] double distance_to(const QLineF& line, const QPointF& pixel);

/// Round values along a line from `low` to `high`, with labels on its `outward` side.
void paint_axis(QPainter& painter, const QLineF& line, double low, double high, const QString& title,
                QPointF outward);

}  // namespace isolith::ui
