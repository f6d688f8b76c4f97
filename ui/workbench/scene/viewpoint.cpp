#include "scene/viewpoint.h"

#include <QLocale>
#include <QRectF>

#include "base/text.h"
#include "geometry/anisotropy.h"

namespace isolith::ui {

QString readable(double number, int decimals) {
  return QLocale(QLocale::English).toString(number, 'f', decimals);
}

PlaneRaster Projection::raster(const QRectF& part, double density) const {
  const QPointF first = part.topLeft() + QPointF(0.5, 0.5) / density;
  const Point start = place_at(first);
  return {start, place_at(first + QPointF(1 / density, 0)) - start,
          place_at(first + QPointF(0, 1 / density)) - start,
          std::max(1, static_cast<int>(std::ceil(part.width() * density))),
          std::max(1, static_cast<int>(std::ceil(part.height() * density)))};
}

std::array<Point, 4> SectionPlane::corners() const {
  const Point across = right * (width / 2), upward = up * (height / 2);
  return {centre - across - upward, centre + across - upward, centre + across + upward,
          centre - across + upward};
}

void Viewpoint::set_frame(const Grid& frame, const Box& bounds) {
  // Showing one more object does not move the camera, unless that is far off.
  const Point place = plane().centre;
  const bool overlaps = frame_.size() > 1 && frame.cell_of(place),
             same = std::exchange(frame_, frame) == frame;
  if (same && bounds.low == bounds_.low && bounds.high == bounds_.high) return;
  if (norm(bounds.centre() - bounds_.centre()) > norm(bounds_.size())) space_ = {};
  bounds_ = bounds;
  if (!corridor_ && frame.size() > 1) corridor_ = round_to_digits(0.045 * norm(bounds.size()), 2);
  if (!same) {
    for (int across = 0; across < 3; ++across) indices_[across] = static_cast<int>(frame.counts[across] / 2);
    offset_ = 0;
    if (frame.counts[2] == 1 || slices(axis_) == 1) {
      axis_ = frame.counts[2] == 1 ? 2 : axis_;
      shown_ = {axis_ == 0, axis_ == 1, axis_ == 2, axis_ == oblique};
    }
    section_ = {};
    // Other blocks of the same ground are seen on the same section.
    if (overlaps) pass_through(place);
  }
  Q_EMIT sections_changed();
  Q_EMIT camera_changed();
}

void Viewpoint::reset() {
  frame_ = {};
  corridor_.reset();
  shown_ = {false, true, false, false};
  indices_ = {};
  axis_ = 1;
  offset_ = 0;
}

Point Viewpoint::frame_middle() const {
  const auto half = [&](std::size_t of) { return (static_cast<double>(frame_.counts[of]) - 1) / 2; };
  return frame_.origin + frame_.offset({half(0), half(1), half(2)});
}

double Viewpoint::extent_along(const Point& way) const {
  double extent = 0;
  for (int across = 0; across < 3; ++across)
    extent += std::abs(dot(step(across), way)) * static_cast<double>(frame_.counts[across]);
  return extent;
}

Point Viewpoint::oblique_normal() const { return pole_of_dip(dip_, strike_ + 90); }

Point Viewpoint::step(int across) const {
  Point one;
  if (across != oblique) return one[across] = 1, frame_.offset(one);
  // The length in which it passes through one block.
  const Point normal = oblique_normal();
  return normal * (-1 / norm(frame_.position(frame_.origin + normal)));
}

int Viewpoint::slices(int across) const {
  if (across != oblique) return static_cast<int>(frame_.counts[across]);
  return 2 * static_cast<int>(extent_along(oblique_normal()) / norm(step(oblique)) / 2) + 1;
}

int Viewpoint::index(int across) const {
  return across != oblique
             ? indices_[across]
             : slices(oblique) / 2 + static_cast<int>(std::lround(offset_ / norm(step(oblique))));
}

SectionPlane Viewpoint::plane(int across) const {
  SectionPlane found{};
  if (across == oblique) {
    found.centre = frame_middle() - oblique_normal() * offset_;
    found.right = {std::sin(radians(strike_)), std::cos(radians(strike_)), 0};
    found.up = cross_product(oblique_normal(), found.right);
  } else {
    found.centre = frame_middle() + step(across) * (indices_[across] - (slices(across) - 1) / 2.0);
    found.right = unit_vector(step(along(across)[0]));
    found.up = unit_vector(step(along(across)[1]));
  }
  found.width = extent_along(found.right);
  found.height = extent_along(found.up);
  return found;
}

PlaneRaster Viewpoint::raster(int across) const {
  const SectionPlane whole = plane(across);
  const auto pixels = [&](const Point& way, double length) {
    const double blocks = length * norm(frame_.position(frame_.origin + way));
    // No texture has more along a side.
    return static_cast<int>(across == oblique ? std::clamp(3 * blocks, 400.0, 1024.0)
                                              : std::clamp(std::round(blocks), 1.0, 8192.0));
  };
  const int columns = pixels(whole.right, whole.width), rows = pixels(whole.up, whole.height);
  const Point right = whole.right * (whole.width / columns), up = whole.up * (whole.height / rows);
  return {whole.corners()[0] + (right + up) * 0.5, right, up, columns, rows};
}

QString Viewpoint::axis_name(int of) const {
  if (frame_.rotation != 0 && of < 2) return of == 0 ? "Along the grid's x" : "Along the grid's y";
  return std::array{"Easting", "Northing", "Elevation"}[of];
}

QString Viewpoint::section_name(int across) const {
  if (across == oblique) {
    const Point centre = plane(oblique).centre;
    return QString("Azimuth %1°, dip %2°, through %3 E, %4 N")
               .arg(strike_, 3, 'f', 0, '0')
               .arg(dip_, 0, 'f', 0)
               .arg(readable(centre.x), readable(centre.y)) +
           (dip_ < 90 ? ", elevation " + readable(centre.z) : "");
  }
  const double start = frame_.rotation != 0 && across < 2 ? 0 : frame_.origin[across];
  const double at = start + indices_[across] * frame_.cell[across];
  return axis_name(across) + ' ' + readable(at, at == std::round(at) ? 0 : frame_.cell[across] < 1 ? 3 : 1);
}

void Viewpoint::move_section(int across, int to) {
  to = std::clamp(to, 0, slices(across) - 1);
  if (across == axis_ && to == index(across)) return;
  if (std::exchange(axis_, across) != across) section_ = {};
  if (across == oblique) {
    offset_ += (to - index(oblique)) * norm(step(oblique));
  } else {
    indices_[across] = to;
  }
  Q_EMIT sections_changed();
}

void Viewpoint::choose_section(int across) {
  if (std::ranges::count(shown_, true) == 1) shown_ = {};
  shown_[across] = true;
  if (std::exchange(axis_, across) != across) section_ = {};
  Q_EMIT sections_changed();
}

void Viewpoint::pass_through(const Point& place) {
  if (axis_ != oblique)
    return move_section(axis_,
                        static_cast<int>(std::lround(std::clamp(frame_.position(place)[axis_], -1.0, 2e9))));
  const double half = extent_along(oblique_normal()) / 2;
  offset_ = std::clamp(dot(frame_middle() - place, oblique_normal()), -half, half);
  Q_EMIT sections_changed();
}

void Viewpoint::turn_section(double azimuth, double dip) {
  const Point middle = plane().centre;
  strike_ = std::fmod(azimuth + 360, 360);
  dip_ = std::clamp(dip, 0.0, 90.0);
  offset_ = dot(frame_middle() - middle, oblique_normal());
  section_ = {};
  choose_section(oblique);
}

double Viewpoint::corridor() const {
  if (slices(axis_) == 1) return Box::far;
  return corridor_.value_or(Box::far);
}

void Viewpoint::set_corridor(double width) {
  corridor_ = width;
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
  const SectionPlane whole = plane();
  // Only an upright section can be stretched within its own plane.
  Projection view{whole.centre + section_.shift,
                  whole.right,
                  whole.up,
                  1,
                  whole.up.z > 0.999999 ? exaggeration_ : 1,
                  {size.width() / 2, size.height() / 2}};
  view.pixel = std::max(whole.width / std::max(size.width(), 20.0),
                        whole.height * view.exaggeration / std::max(size.height(), 20.0)) /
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
