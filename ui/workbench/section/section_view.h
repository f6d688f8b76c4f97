#pragma once

#include <QWidget>

#include "interpreting/interpretation_marks.h"
#include "section/section_painting.h"

namespace isolith::ui {

/// The viewpoint's section, flat, with the holes near it and the solids' outlines. It needs no OpenGL.
class SectionView : public QWidget {
  Q_OBJECT
 public:
  /// What the left button does. Dragging moves the view, except where it selects or moves something.
  enum class Tool { look, select, point, two_points, line, move, erase };

  /// Views that stand side by side leave the legend to one of them.
  explicit SectionView(Scene& scene, bool with_legend = true, QWidget* parent = nullptr);

  void use(Tool tool);
  /// From the world to this widget.
  [[nodiscard]] Projection projection() const { return layout().view; }
  /// Whether the model's contacts are yet to be drawn as they now are.
  [[nodiscard]] bool waiting() const { return contacts_.waiting(); }

 Q_SIGNALS:
  void picked(const isolith::ui::Pick& pick);
  void drawn(const std::vector<isolith::Point>& stroke);
  /// Of a line of the model's drawing. It has no points if it is erased.
  void redrawn(const isolith::host::DrawnLine& line, const std::vector<isolith::Point>& points);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  [[nodiscard]] SectionLayout layout() const;
  [[nodiscard]] double reach() const { return scene_.viewpoint().corridor() / 2; }
  [[nodiscard]] bool has_moved() const { return (last_ - pressed_).manhattanLength() > 4; }
  /// Where the mouse has taken the line that it holds.
  [[nodiscard]] std::vector<Point> moved_points() const;
  void click();
  void finish_line();

  Scene& scene_;
  bool with_legend_;
  Tool tool_ = Tool::look;
  ModelPictures contacts_;
  std::vector<Point> line_;
  std::optional<HeldLine> held_;
  bool boxing_ = false;
  QPointF pressed_, last_;
};

}  // namespace isolith::ui
