#pragma once

#include <QObject>
#include <QPointF>
#include <QSizeF>

#include "geometry/grid.h"
#include "geometry/orientation.h"

namespace isolith::ui {

/// A parallel view of the world, in the pixels of a widget.
struct Projection {
  Point centre{};
  Point right{1, 0, 0};
  Point up{0, 0, 1};
  double pixel = 1;  ///< its side, in the world's units
  double exaggeration = 1;
  QPointF middle{};

  [[nodiscard]] Point stretched(const Point& step) const { return {step.x, step.y, step.z * exaggeration}; }
  [[nodiscard]] QPointF operator()(const Point& place) const {
    const Point step = stretched(place - centre);
    return middle + QPointF(dot(step, right), -dot(step, up)) / pixel;
  }
  /// The place under a pixel, in the plane through the centre.
  [[nodiscard]] Point place_at(const QPointF& at) const {
    const Point step = (right * (at.x() - middle.x()) + up * (middle.y() - at.y())) * pixel;
    return centre + Point{step.x, step.y, step.z / exaggeration};
  }
  [[nodiscard]] Point towards_viewer() const { return cross_product(right, up); }
};

/// The camera and the sections. Views that share one are linked.
class Viewpoint : public QObject {
  Q_OBJECT
 public:
  using QObject::QObject;

  /// The blocks along whose axes the sections lie.
  [[nodiscard]] const Grid& frame() const { return frame_; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Where the frame is new, the sections go to its middle.
  void set_frame(const Grid& frame, const Box& bounds);

  /// The axis across the section that was last moved or chosen.
  [[nodiscard]] int axis() const { return axis_; }
  [[nodiscard]] int index(int across) const { return indices_[across]; }
  [[nodiscard]] bool shows(int across) const { return shown_[across]; }
  /// A section's axes, as its picture's x and y.
  [[nodiscard]] static std::array<int, 2> along(int across) {
    return {across == 0 ? 1 : 0, across == 2 ? 1 : 2};
  }
  /// Round the section, from the corner of its first block.
  [[nodiscard]] std::array<Point, 4> corners(int across) const;
  /// Such as "Northing 494,250".
  [[nodiscard]] QString section_name(int across) const;
  [[nodiscard]] QString axis_name(int of) const;
  void move_section(int across, int to);
  void show_section(int across, bool shown);

  [[nodiscard]] Projection in_space(const QSizeF& size) const;
  [[nodiscard]] Projection on_section(const QSizeF& size) const;
  [[nodiscard]] double exaggeration() const { return exaggeration_; }
  void exaggerate(double factor);
  void turn(double azimuth, double elevation);
  void look_from(double azimuth, double elevation);
  /// Moves the centre by a step in the world, and then enlarges about it.
  void pan_and_zoom(bool of_section, const Point& step, double factor);
  void fit();

 Q_SIGNALS:
  void sections_changed();
  void camera_changed();

 private:
  struct Window {
    Point shift{};
    double zoom = 1;
  };

  Grid frame_;
  Box bounds_{{0, 0, 0}, {1, 1, 1}};
  int axis_ = 1;
  std::array<int, 3> indices_{};
  std::array<bool, 3> shown_{false, true, false};
  double azimuth_ = 205, elevation_ = 24;  ///< of the viewer, in degrees
  double fitted_elevation_ = elevation_;
  double exaggeration_ = 1;
  Window space_, section_;
};

/// A number with its thousands apart.
[[nodiscard]] QString readable(double number, int decimals = 0);

}  // namespace isolith::ui
