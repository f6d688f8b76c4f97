#pragma once

#include "project/session.h"
#include "scene/scene.h"
#include "views/page.h"

namespace isolith::ui {

/// The selected hole from top to bottom: its rocks, its veins or seams, and its grades. The wheel zooms, and
/// a click selects a depth.
class StripLog : public QWidget {
  Q_OBJECT
 public:
  explicit StripLog(Scene& scene);

  /// The height in the widget of a depth of the hole that is shown.
  [[nodiscard]] double height_of(double depth) const;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  struct Track {
    const ObjectView* object;
    const PropertyView* property;
  };

  void follow();
  [[nodiscard]] std::vector<Track> tracks() const;
  [[nodiscard]] QRectF room() const;
  [[nodiscard]] double depth_at(double height) const;
  void paint_rocks(QPainter& painter, const Track& track, const QRectF& strip) const;
  void paint_grades(QPainter& painter, const Track& track, const QRectF& strip) const;

  Scene& scene_;
  QComboBox* hole_;
  double top_ = 0, bottom_ = 1, end_ = 1;  ///< the depths in view, and that of the hole
};

}  // namespace isolith::ui
