#pragma once

#include <QObject>
#include <QPointF>
#include <QSizeF>

#include "geology/blocks/rocks_on_plane.h"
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
  /// How far a place is before the plane through the centre.
  [[nodiscard]] double off_plane(const Point& place) const { return dot(place - centre, towards_viewer()); }
  /// The pixels of a part of the widget, with `density` to each of its own.
  [[nodiscard]] PlaneRaster raster(const QRectF& part, double density) const;
};

/// The rectangle in which a section meets the blocks.
struct SectionPlane {
  Point centre, right, up;
  double width, height;

  [[nodiscard]] Point normal() const { return cross_product(right, up); }
  /// From the lower left, anticlockwise.
  [[nodiscard]] std::array<Point, 4> corners() const;
};

/// The camera and the sections. Views that share one are linked.
class Viewpoint : public QObject {
  Q_OBJECT
 public:
  using QObject::QObject;

  /// The sections are numbered by the grid's axis across them, and this one has any azimuth and dip.
  static constexpr int oblique = 3;

  /// The blocks along whose axes the sections lie.
  [[nodiscard]] const Grid& frame() const { return frame_; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Where the frame is new, the sections go to its middle.
  void set_frame(const Grid& frame, const Box& bounds);

  /// For a new project: forgets the blocks, the corridor and the choice of sections.
  void reset();

  /// The axis across the section that was last moved or chosen.
  [[nodiscard]] int axis() const { return axis_; }
  /// A section's place among its `slices`, which are each one `step` on.
  [[nodiscard]] int index(int across) const;
  [[nodiscard]] int slices(int across) const;
  [[nodiscard]] Point step(int across) const;
  [[nodiscard]] bool shows(int across) const { return shown_[across]; }
  /// A section's axes, as its picture's x and y.
  [[nodiscard]] static std::array<int, 2> along(int across) {
    return {across == 0 ? 1 : 0, across == 2 ? 1 : 2};
  }
  [[nodiscard]] SectionPlane plane(int across) const;
  [[nodiscard]] SectionPlane plane() const { return plane(axis_); }
  [[nodiscard]] std::array<Point, 4> corners(int across) const { return plane(across).corners(); }
  /// With at least a pixel for each block, from the first corner.
  [[nodiscard]] PlaneRaster raster(int across) const;
  /// Such as "Northing 494,250".
  [[nodiscard]] QString section_name(int across) const;
  [[nodiscard]] QString axis_name(int of) const;
  void move_section(int across, int to);
  void show_section(int across, bool shown);
  /// Makes it the current one. If the 3D view has only one section, it takes that one's place.
  void choose_section(int across);
  /// Moves the current section there.
  void pass_through(const Point& place);

  /// Of the oblique section's strike, from left to right, in degrees. It dips towards the viewer.
  [[nodiscard]] double section_azimuth() const { return strike_; }
  [[nodiscard]] double section_dip() const { return dip_; }
  /// Turns it about its middle, and chooses it.
  void turn_section(double azimuth, double dip);

  /// The whole width of the slab whose holes a flat section shows.
  [[nodiscard]] double corridor() const;
  void set_corridor(double width);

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

  [[nodiscard]] Point frame_middle() const;
  /// How far the blocks extend along a unit vector.
  [[nodiscard]] double extent_along(const Point& way) const;
  [[nodiscard]] Point oblique_normal() const;

  Grid frame_;
  Box bounds_{{0, 0, 0}, {1, 1, 1}};
  int axis_ = 1;
  std::array<int, 3> indices_{};
  std::array<bool, 4> shown_{false, true, false, false};
  double strike_ = 45, dip_ = 90;
  double offset_ = 0;  ///< of the oblique section from the middle of the blocks, away from the viewer
  std::optional<double> corridor_;
  double azimuth_ = 205, elevation_ = 24;  ///< of the viewer, in degrees
  double fitted_elevation_ = elevation_;
  double exaggeration_ = 1;
  Window space_, section_;
};

/// A number with its thousands apart.
[[nodiscard]] QString readable(double number, int decimals = 0);

}  // namespace isolith::ui
