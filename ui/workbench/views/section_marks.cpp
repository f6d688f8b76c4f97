#include "views/section_marks.h"

#include "scene/decoration.h"

namespace isolith::ui {
namespace {

double off_section(const Projection& view, const Point& place) {
  return dot(place - view.centre, view.towards_viewer());
}

void paint_outline(QPainter& painter, const Mesh& mesh, const QColor& colour, const Projection& view) {
  // A hair off the plane, since solids have vertices on the planes of their own lattice.
  std::vector<float> offs;
  offs.reserve(mesh.vertices.size());
  for (const Point& vertex : mesh.vertices)
    offs.push_back(static_cast<float>(off_section(view, vertex) + 1e-4));
  QVector<QPointF> ends;
  for (const Triangle& corners : mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const std::uint32_t a = corners[k], b = corners[(k + 1) % 3];
      if ((offs[a] > 0) != (offs[b] > 0))
        ends << view(mesh.vertices[a] +
                     (mesh.vertices[b] - mesh.vertices[a]) * (offs[a] / (offs[a] - offs[b])));
    }
  }
  painter.setPen(QPen(colour.darker(170), 1.3));
  painter.drawLines(ends);
}

void paint_segments(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach) {
  std::vector<std::pair<QLineF, QRgb>> near;
  for (const auto& [from, to, colour] : shown.segments()) {
    const double a = off_section(view, from), b = off_section(view, to);
    if (std::min(a, b) > reach || std::max(a, b) < -reach) continue;
    const auto share = [&](double off) { return (std::clamp(off, -reach, reach) - a) / (b - a); };
    const QLineF whole(view(from), view(to));
    near.emplace_back(
        std::abs(b - a) < 1e-9 ? whole : QLineF(whole.pointAt(share(a)), whole.pointAt(share(b))), colour);
  }
  painter.setPen(QPen(ink, 6.5, Qt::SolidLine, Qt::RoundCap));
  for (const auto& [line, colour] : near) painter.drawLine(line);
  for (const auto& [line, colour] : near) {
    painter.setPen(QPen(QColor(colour), 4, Qt::SolidLine, line.length() < 3 ? Qt::RoundCap : Qt::FlatCap));
    painter.drawLine(line);
  }
}

}  // namespace

void paint_marks(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach) {
  const ObjectView& object = shown.object();
  for (std::size_t k = 0; object.solids && k < object.solids->size(); ++k) {
    const LegendEntry& entry = shown.entries()[k];
    if (shown.state(entry.name) != Qt::Unchecked)
      paint_outline(painter, (*object.solids)[k].mesh, entry.colour, view);
  }
  paint_segments(painter, shown, view, reach);
  if (object.kind != ObjectView::Kind::points) return;
  painter.setPen(ink);
  for (std::size_t i = 0; i < object.places.size(); ++i) {
    if (std::abs(off_section(view, object.places[i])) > reach || shown.colour(i) == 0) continue;
    painter.setBrush(QColor(shown.colour(i)));
    painter.drawEllipse(view(object.places[i]), 4, 4);
  }
}

}  // namespace isolith::ui
