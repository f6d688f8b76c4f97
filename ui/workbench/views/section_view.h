#pragma once

#include <QWidget>

#include "scene/scene.h"

namespace isolith::ui {

/// The viewpoint's section, flat, with the holes near it and the solids' outlines. It needs no OpenGL.
class SectionView : public QWidget {
  Q_OBJECT
 public:
  enum class Tool { look, point, line };

  /// Views that stand side by side leave the legend to one of them.
  explicit SectionView(const Scene& scene, bool with_legend = true, QWidget* parent = nullptr);

  void use(Tool tool);
  /// Stipples the blocks whose values are not these. An empty view marks none.
  void mark_changes_from(const PropertyView& before);
  /// From the world to this widget.
  [[nodiscard]] Projection projection() const;

 Q_SIGNALS:
  void picked(const isolith::ui::Pick& pick);
  void drawn(const std::vector<isolith::Point>& stroke);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  [[nodiscard]] QRectF room() const;
  void paint_blocks(QPainter& painter, const ShownLayer& blocks, const QRectF& place) const;
  void paint_axes(QPainter& painter, const QRectF& visible) const;
  void finish_line();

  const Scene& scene_;
  bool with_legend_;
  Tool tool_ = Tool::look;
  PropertyView before_;
  std::vector<Point> line_;
  QPointF pressed_, last_;
};

}  // namespace isolith::ui
