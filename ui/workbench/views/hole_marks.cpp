#include "views/hole_marks.h"

#include <QSet>

#include "formats/exchange/hole_points.h"
#include "model_objects.h"
#include "scene/decoration.h"

namespace isolith::ui {
namespace {

const QColor changed_hole(0xc2, 0x41, 0x0c);

/// The pixels of a hole's samples that are in reach, from the top down.
QPolygonF path_of(const ObjectView& object, const HoleRows& hole, const Projection& view, double reach,
                  const QRectF& room) {
  QPolygonF path;
  for (std::size_t i = hole.first; i < hole.end; ++i) {
    if (const Point place = object.places[i];
        std::abs(view.off_plane(place)) <= reach && room.contains(view(place)))
      path << view(place);
  }
  return path;
}

void paint_name(QPainter& painter, const QString& name, const QPolygonF& path, const QColor& colour,
                TakenPlaces& free) {
  QRectF box = label_box(painter, name);
  const double step = box.height() + 1;
  // Over the collar, or else under the end of the hole.
  for (const QPointF& middle : {path.front() - QPointF(0, step), path.back() + QPointF(0, step),
                                path.front() - QPointF(0, 2 * step)}) {
    box.moveCenter(middle);
    if (free.take(box)) return paint_label(painter, box, name, colour);
  }
}

}  // namespace

void paint_hole_marks(QPainter& painter, const Scene& scene, const Projection& view, double reach,
                      const QRectF& room) {
  const SmallFont lettering(painter);
  const Selection& selection = scene.selection();
  const QStringList news =
      scene.marks().changes ? scene.change().holes.added + scene.change().holes.changed : QStringList();
  const QSet<QString> changed(news.begin(), news.end());
  TakenPlaces free{room};
  QSet<QString> named;
  // Those that are pointed out get their names first.
  for (const bool pointed_out : {true, false}) {
    for (const auto& shown : scene.layers()) {
      const bool is_plan = shown->object().name.endsWith(host::plan_suffix.c_str());
      const bool with_names =
          reach < Box::far ? scene.marks().hole_names : scene.marks().names_in_3d || is_plan;
      for (const HoleRows& hole : shown->object().holes) {
        const bool is_selected = hole.name == selection.hole;
        if ((is_selected || changed.contains(hole.name)) != pointed_out || named.contains(hole.name) ||
            !(pointed_out || with_names))
          continue;
        const QPolygonF path = path_of(shown->object(), hole, view, reach, room);
        if (path.empty()) continue;
        named << hole.name;
        const QColor colour = is_selected ? accent : pointed_out ? changed_hole : ink;
        if (pointed_out) {
          painter.setPen(QPen(QColor(colour.red(), colour.green(), colour.blue(), 70), 15, Qt::SolidLine,
                              Qt::RoundCap, Qt::RoundJoin));
          painter.drawPolyline(path);
        }
        if (is_plan && reach == Box::far) {
          // In 3D they would be hidden in the solids that they are for.
          painter.setPen(QPen(scene.project().colours[host::planned_hole_label.c_str()], 2.5, Qt::SolidLine,
                              Qt::RoundCap));
          painter.drawPolyline(path);
        }
        paint_name(painter, hole.name, path, colour, free);
      }
    }
  }
  if (!selection.place || std::abs(view.off_plane(*selection.place)) > reach) return;
  painter.setBrush(Qt::NoBrush);
  for (const QPen& pen : {QPen(Qt::white, 4), QPen(accent, 2)}) {
    painter.setPen(pen);
    painter.drawEllipse(view(*selection.place), 7, 7);
  }
}

void paint_bars(QPainter& painter, const ShownLayer& grades, const Projection& view, double reach,
                const QRectF& room) {
  constexpr double gap = 4, shortest = 3, longest = 30;
  const SmallFont lettering(painter);
  const ObjectView& object = grades.object();
  const auto lengths = object.property(length_property)->values, values = grades.property()->values;
  TakenPlaces free{room};
  for (const HoleRows& hole : object.holes) {
    for (std::size_t i = hole.first; i < hole.end; ++i) {
      const Point place = object.places[i], run = object.places[std::min(i + 1, hole.end - 1)] -
                                                  object.places[std::max(i, hole.first + 1) - 1];
      if (std::abs(view.off_plane(place)) > reach || !room.contains(view(place)) || grades.colour(i) == 0 ||
          !(lengths[i] > 0))
        continue;
      const QPointF middle = view(place),
                    half = view(place +
                                (norm(run) > 0 ? unit_vector(run) : Point{0, 0, -1}) * (lengths[i] / 2)) -
                           middle;
      const double drawn = std::hypot(half.x(), half.y()),
                   height = shortest + (longest - shortest) * grades.scale().share(values[i]);
      if (drawn < 1e-3) continue;
      const QPointF side = QPointF(half.y(), -half.x()) * ((half.y() < 0 ? -1 : 1) / drawn),
                    foot = middle + side * gap, tip = foot + side * height;
      // Blocks of the same grade have the same colour.
      painter.setPen(QPen(Qt::white, 0.5));
      painter.setBrush(Qt::white);
      painter.drawPolygon(
          QPolygonF({middle - half, middle + half, tip + side * 2 + half, tip + side * 2 - half}));
      painter.setPen(QPen(QColor(grades.colour(i)), 0.5));
      painter.setBrush(QColor(grades.colour(i)));
      painter.drawPolygon(QPolygonF({foot - half, foot + half, tip + half, tip - half}));

      if (2 * drawn < painter.fontMetrics().height() - 3) continue;
      const QString text = QString::number(values[i], 'g', 3);
      QRectF box = label_box(painter, text);
      box.moveCenter(tip + side * (box.width() / 2 + 2));
      if (free.take(box.adjusted(0, 2, 0, -2))) paint_label(painter, box, text);
    }
  }
}

std::optional<Pick> sample_at(const Scene& scene, const Projection& view, double reach,
                              const QPointF& pixel) {
  std::optional<Pick> found;
  double nearest = 6;
  for (const auto& shown : scene.layers()) {
    const ObjectView& object = shown->object();
    const auto lengths =
        object.holes.empty() ? std::span<const float>() : object.property(length_property)->values;
    for (std::size_t i = 0; !object.places.grid() && i < object.places.size(); ++i) {
      if (std::abs(view.off_plane(object.places[i])) > reach || shown->colour(i) == 0) continue;
      const double distance = QLineF(view(object.places[i]), pixel).length() -
                              (lengths.empty() ? 0 : std::min(lengths[i] / view.pixel / 2, 10.0));
      if (distance < nearest) nearest = distance, found = Pick{object.name, i};
    }
  }
  return found;
}

}  // namespace isolith::ui
