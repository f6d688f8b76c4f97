#pragma once

#include <QTimer>
#include <QWidget>

#include "scene/scene.h"
#include "views/space_drawing.h"

namespace isolith::ui {

/// A scene in three dimensions, or without OpenGL a message. Dragging turns it, or moves a section that is
/// taken by its edge.
class SpaceView : public QWidget {
  Q_OBJECT
 public:
  explicit SpaceView(Scene& scene, bool with_legend = true, QWidget* parent = nullptr);

  /// The left button then selects intercepts, and the right one turns the view.
  void select_intercepts(bool on) { selecting_ = on; }
  [[nodiscard]] Projection projection() const { return scene_.viewpoint().in_space(size()); }

 Q_SIGNALS:
  void picked(const isolith::ui::Pick& pick);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void redraw(bool smooth);
  void paint_edge(QPainter& painter, int axis) const;

  /// The axis across the section whose edge is there.
  [[nodiscard]] std::optional<int> section_at(const QPointF& pixel) const;
  void drag_section(int across, const QPointF& moved);

  Scene& scene_;
  bool with_legend_;
  std::unique_ptr<SpaceDrawing> drawing_;  ///< made when it is first shown
  QImage picture_;
  bool stale_ = true, smooth_ = false, selecting_ = false, boxing_ = false;
  bool slow_ = false;  ///< so that see-through solids wait until the picture stands still
  QTimer still_;
  QPointF pressed_, last_;
  std::optional<int> dragged_;
  int dragged_from_ = 0;
};

}  // namespace isolith::ui
