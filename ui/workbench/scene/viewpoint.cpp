#include "scene/viewpoint.h"

#include <QLocale>

#include "geometry/anisotropy.h"

namespace isolith::ui {

QString readable(double number, int decimals) {
  return QLocale(QLocale::English).toString(number, 'f', decimals);
}

void Viewpoint::set_frame(const Grid& frame, const Box& bounds) {
  // Showing one more object does not move the camera, unless that is far off.
  const bool same = std::exchange(frame_, frame) == frame;
  if (same && bounds.low == bounds_.low && bounds.high == bounds_.high) return;
  if (norm(bounds.centre() - bounds_.centre()) > norm(bounds_.size())) space_ = {};
  bounds_ = bounds;
  if (!same) {
    for (int across = 0; across < 3; ++across) indices_[across] = static_cast<int>(frame.counts[across] / 2);
    if (frame.counts[2] == 1 || frame.counts[axis_] == 1) {
      axis_ = frame.counts[2] == 1 ? 2 : axis_;
      shown_ = {axis_ == 0, axis_ == 1, axis_ == 2};
    }
    section_ = {};
  }
  Q_EMIT sections_changed();
  Q_EMIT camera_changed();
}

std::array<Point, 4> Viewpoint::corners(int across) const {
  const auto [u, v] = along(across);
  std::array<Point, 4> found;
  for (int corner = 0; corner < 4; ++corner) {
    Point blocks;
    blocks[across] = indices_[across];
    blocks[u] = (corner == 1 || corner == 2 ? static_cast<double>(frame_.counts[u]) : 0) - 0.5;
    blocks[v] = (corner >= 2 ? static_cast<double>(frame_.counts[v]) : 0) - 0.5;
    found[corner] = frame_.origin + frame_.offset(blocks);
  }
  return found;
}

QString Viewpoint::axis_name(int of) const {
  if (frame_.rotation != 0 && of < 2) return of == 0 ? "Along the grid's x" : "Along the grid's y";
  return std::array{"Easting", "Northing", "Elevation"}[of];
}

QString Viewpoint::section_name(int across) const {
  const double start = frame_.rotation != 0 && across < 2 ? 0 : frame_.origin[across];
  const double at = start + indices_[across] * frame_.cell[across];
  return axis_name(across) + ' ' + readable(at, at == std::round(at) ? 0 : frame_.cell[across] < 1 ? 3 : 1);
}

void Viewpoint::move_section(int across, int to) {
  to = std::clamp(to, 0, static_cast<int>(frame_.counts[across]) - 1);
  if (across == axis_ && to == indices_[across]) return;
  if (std::exchange(axis_, across) != across) section_ = {};
  indices_[across] = to;
  Q_EMIT sections_changed();
}

void Viewpoint::show_section(int across, bool shown) {
  if (std::exchange(shown_[across], shown) != shown) Q_EMIT sections_changed();
}

Projection Viewpoint::in_space(const QSizeF& size) const {
  const double a = radians(azimuth_), e = radians(elevation_);
  Projection view{bounds_.centre() + space_.shift,
                  {-std::cos(a), std::sin(a), 0},
                  {-std::sin(a) * std::sin(e), -std::cos(a) * std::sin(e), std::cos(e)},
                  1,
                  exaggeration_,
                  {size.width() / 2, size.height() / 2}};
  // Room for the box however it is turned in plan, and for the labels.
  const Point box = view.stretched(bounds_.size());
  const double plan = std::max(std::hypot(box.x, box.y), 1e-6), tilt = radians(std::abs(fitted_elevation_));
  view.pixel = std::max(plan / std::max(40.0, 0.8 * size.width() - 70),
                        (box.z * std::cos(tilt) + 0.9 * plan * std::sin(tilt)) /
                            std::max(40.0, 0.9 * size.height() - 40)) /
               space_.zoom;
  return view;
}

Projection Viewpoint::on_section(const QSizeF& size) const {
  const auto box = corners(axis_);
  const Point across = box[1] - box[0], upward = box[3] - box[0];
  Projection view{(box[0] + box[2]) * 0.5 + section_.shift,
                  across * (1 / norm(across)),
                  upward * (1 / norm(upward)),
                  1,
                  exaggeration_,
                  {size.width() / 2, size.height() / 2}};
  view.pixel = std::max(norm(across) / std::max(size.width(), 20.0),
                        norm(view.stretched(upward)) / std::max(size.height(), 20.0)) /
               section_.zoom;
  return view;
}

void Viewpoint::exaggerate(double factor) {
  exaggeration_ = factor;
  Q_EMIT camera_changed();
}

void Viewpoint::turn(double azimuth, double elevation) {
  look_from(azimuth_ + azimuth, elevation_ + elevation);
}

void Viewpoint::look_from(double azimuth, double elevation) {
  azimuth_ = azimuth;
  elevation_ = std::clamp(elevation, -90.0, 90.0);
  Q_EMIT camera_changed();
}

void Viewpoint::pan_and_zoom(bool of_section, const Point& step, double factor) {
  Window& window = of_section ? section_ : space_;
  window = {window.shift + step, std::clamp(window.zoom * factor, 0.05, 2000.0)};
  Q_EMIT camera_changed();
}

void Viewpoint::fit() {
  space_ = section_ = {};
  fitted_elevation_ = elevation_;
  Q_EMIT camera_changed();
}

}  // namespace isolith::ui
