#pragma once

#include <QTimer>
#include <QWidget>

#include "scene/scene.h"

namespace isolith::ui {

/// Whether this display has the OpenGL 3.2 that VTK needs.
[[nodiscard]] bool has_opengl();

/// A scene in three dimensions, or without OpenGL a message. Dragging turns it, or moves a section that is
/// taken by its edge.
class SpaceView : public QWidget {
  Q_OBJECT
 public:
  explicit SpaceView(const Scene& scene, bool with_legend = true, QWidget* parent = nullptr);

  ~SpaceView() override;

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
  struct Drawing;

  void redraw(bool smooth);
  void paint_edge(QPainter& painter, int axis) const;

  /// The axis across the section whose edge is there.
  [[nodiscard]] std::optional<int> section_at(const QPointF& pixel) const;
  void drag_section(int across, const QPointF& moved);

  const Scene& scene_;
  bool with_legend_;
  std::unique_ptr<Drawing> drawing_;  ///< made when it is first shown
  QImage picture_;
  bool stale_ = true;
  QTimer still_;
  QPointF pressed_, last_;
  std::optional<int> dragged_;
  int dragged_from_ = 0;
};

}  // namespace isolith::ui
