#include "interpreting/interpretation_marks.h"

#include "fitted_model.h"
#include "scene/decoration.h"

namespace isolith::ui {
namespace {

using DrawnKind = host::DrawnLine::Kind;

/// Empty unless it is in view. A boundary is seen on any plan, and in 3D.
QPolygonF pixels_of(const host::DrawnLine& line, const Projection& view, double reach) {
  const bool in_view = line.kind == DrawnKind::boundary
                           ? std::abs(view.towards_viewer().z) > 0.999 || reach == Box::far
                           : std::ranges::all_of(line.points, [&](const Point& p) {
                               return std::abs(view.off_plane(p)) <= reach;
                             });
  QPolygonF path;
  for (std::size_t i = 0; in_view && i < line.points.size(); ++i) path << view(line.points[i]);
  if (in_view && line.closed) path << path.front();
  return path;
}

void paint_line(QPainter& painter, const host::DrawnLine& line, const QPolygonF& path,
                const ProjectView& project) {
  const QColor colour = line.kind == DrawnKind::fault      ? QColor(0xc0, 0x1c, 0x28)
                        : line.kind == DrawnKind::boundary ? accent
                        : line.kind == DrawnKind::contact
                            ? QColor(Qt::white)
                            : project.colours.value(QString::fromStdString(line.name), Qt::gray);
  for (const QPen& pen : {QPen(ink, 4), QPen(colour, 2)}) {
    painter.setPen(pen);
    painter.drawPolyline(path);
  }
  painter.setPen(ink);
  painter.setBrush(colour);
  for (const QPointF& vertex : path) painter.drawRect(QRectF(vertex - QPointF(3.5, 3.5), QSizeF(7, 7)));
}

struct SeenIntercept {
  const SheetIntercept* intercept;
  QPointF pixel;

  [[nodiscard]] std::pair<std::string, double> key() const { return {intercept->hole, intercept->from}; }
};

std::vector<SeenIntercept> intercepts_in_view(const Scene& scene, const Projection& view, double reach) {
  std::vector<SeenIntercept> seen;
  if (!scene.model() || !scene.model()->fit) return seen;
  for (const host::PlacedIntercept& each : scene.model()->fit->intercepts) {
    if (std::abs(view.off_plane(each.place)) <= reach) seen.push_back({&each, view(each.place)});
  }
  return seen;
}

void paint_intercepts(QPainter& painter, const Scene& scene, const Projection& view, double reach,
                      const QRectF& room) {
  const std::vector<SeenIntercept> seen = intercepts_in_view(scene, view, reach);
  if (seen.empty()) return;
  std::set<std::string> sheets;
  for (const SheetIntercept& each : scene.model()->fit->intercepts) sheets.insert(each.sheet);
  sheets.erase("");
  const auto colour_of = [&](const std::string& sheet) {
    return sheet.empty() ? QColor(Qt::white)
                         : nth_colour(static_cast<int>(std::ssize(scene.model()->fit->model().rocks()) +
                                                       std::distance(sheets.begin(), sheets.find(sheet))));
  };
  for (const SeenIntercept& each : seen) {
    const bool chosen = scene.selection().intercepts.contains(each.key());
    painter.setPen(QPen(ink, chosen ? 2.5 : 1));
    painter.setBrush(chosen ? QColor(0xff, 0xe9, 0x3b) : QColor(Qt::white));
    painter.drawEllipse(each.pixel, chosen ? 10 : 6.5, chosen ? 10 : 6.5);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour_of(each.intercept->sheet));
    painter.drawEllipse(each.pixel, 5, 5);
  }
  // Their own legend, as the scene's is of rocks.
  const SmallFont lettering(painter);
  QPointF corner = room.bottomLeft() + QPointF(20, -20);
  std::vector<std::string> listed(sheets.rbegin(), sheets.rend());
  listed.insert(listed.begin(), "");
  for (const std::string& sheet : listed) {
    const QString name = sheet.empty() ? "Stray" : QString::fromStdString(sheet);
    paint_label(painter, label_box(painter, name).translated(corner), name);
    painter.setBrush(colour_of(sheet));
    painter.drawEllipse(corner + QPointF(-8, 6), 5, 5);
    corner.ry() -= 15;
  }
}

void paint_ellipsoid(QPainter& painter, const Ellipsoid& shown, const Projection& view) {
  const auto axes = shown.shape.axes();
  const auto on_surface = [&](const Point& unit) {
    Point place = shown.centre;
    for (std::size_t k = 0; k < 3; ++k) place = place + axes[k] * (unit[k] * shown.shape.ranges[k]);
    return place;
  };
  // Rings round each axis: the three principal sections, and smaller ones round the longest.
  for (const auto& [axis, height] :
       {std::pair{0, 0.0}, {1, 0.0}, {2, 0.0}, {0, -0.8}, {0, -0.45}, {0, 0.45}, {0, 0.8}}) {
    QPolygonF ring;
    for (int degrees = 0; degrees <= 360; degrees += 6) {
      Point unit;
      unit[axis] = height;
      unit[(axis + 1) % 3] = std::sqrt(1 - height * height) * std::cos(radians(degrees));
      unit[(axis + 2) % 3] = std::sqrt(1 - height * height) * std::sin(radians(degrees));
      ring << view(on_surface(unit));
    }
    painter.setBrush(axis == 2 ? QBrush(QColor(255, 255, 255, 90)) : QBrush());
    painter.setPen(QPen(QColor(255, 255, 255, 170), height == 0 ? 3.2 : 2));
    painter.drawPolygon(ring);
    painter.setPen(QPen(ink, height == 0 ? 1.4 : 0.6));
    painter.drawPolyline(ring);
  }
  painter.setPen(QPen(QColor(0xc0, 0x1c, 0x28), 2.5));
  painter.drawLine(view(on_surface({-1.1, 0, 0})), view(on_surface({1.1, 0, 0})));
}

}  // namespace

void paint_interpretation(QPainter& painter, const Scene& scene, const Projection& view, double reach,
                          const QRectF& room) {
  if (!scene.model()) return;
  for (const host::DrawnLine& line : scene.model()->drawing)
    paint_line(painter, line, pixels_of(line, view, reach), scene.project());
  if (scene.marks().intercepts) paint_intercepts(painter, scene, view, reach, room);
  if (const auto& shown = scene.ellipsoid(); shown && reach == Box::far)
    paint_ellipsoid(painter, *shown, view);
}

void paint_selection_box(QPainter& painter, const QRectF& box) {
  painter.setPen(QPen(accent, 1, Qt::DashLine));
  painter.setBrush(QColor(accent.red(), accent.green(), accent.blue(), 40));
  painter.drawRect(box.normalized());
}

void select_intercepts(Scene& scene, const Projection& view, double reach, const QRectF& box,
                       Qt::KeyboardModifiers keys) {
  std::vector<SeenIntercept> hit = intercepts_in_view(scene, view, reach);
  const bool is_click = std::abs(box.width()) + std::abs(box.height()) <= 4;
  const auto distance = [&](const SeenIntercept& each) { return QLineF(each.pixel, box.center()).length(); };
  std::erase_if(hit, [&](const SeenIntercept& each) {
    return is_click ? distance(each) > 10 : !box.normalized().contains(each.pixel);
  });
  if (is_click && !hit.empty()) hit = {std::ranges::min(hit, {}, distance)};
  Selection chosen = scene.selection();
  if (!(keys & (Qt::ShiftModifier | Qt::ControlModifier))) chosen.intercepts.clear();
  for (const SeenIntercept& each : hit) {
    if (!chosen.intercepts.insert(each.key()).second && is_click) chosen.intercepts.erase(each.key());
  }
  scene.select(std::move(chosen));
}

std::optional<HeldLine> line_at(const Scene& scene, const Projection& view, double reach,
                                const QPointF& pixel) {
  std::optional<HeldLine> found;
  if (!scene.model()) return found;
  for (const host::DrawnLine& line : scene.model()->drawing) {
    const QPolygonF path = pixels_of(line, view, reach);
    for (int i = 0; i < path.size(); ++i) {
      if (QLineF(path[i], pixel).length() < 8) return HeldLine{line, i % line.points.size()};
      if (i > 0 && distance_to({path[i - 1], path[i]}, pixel) < 6) found = HeldLine{line, {}};
    }
  }
  return found;
}

}  // namespace isolith::ui
