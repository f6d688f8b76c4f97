#include "section/section_marks.h"

#include "geometry/mesh_section.h"
#include "scene/decoration.h"

namespace isolith::ui {
namespace {

void paint_outline(QPainter& painter, const QVector<QPointF>& ends, const QColor& colour, bool is_fault) {
  if (is_fault) {
    painter.setPen(QPen(Qt::white, 4.5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLines(ends);
  }
  painter.setPen(is_fault ? QPen(ink, 2.5, Qt::SolidLine, Qt::RoundCap) : QPen(colour.darker(130), 1.6));
  painter.drawLines(ends);
}

void paint_segments(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach) {
  std::vector<std::pair<QLineF, QRgb>> seen;
  for (const auto& [from, to, colour] : shown.segments()) {
    const double a = view.off_plane(from), b = view.off_plane(to);
    if (std::min(a, b) > reach || std::max(a, b) < -reach) continue;
    const auto share = [&](double off) { return (std::clamp(off, -reach, reach) - a) / (b - a); };
    const QLineF whole(view(from), view(to));
    seen.emplace_back(
        std::abs(b - a) < 1e-9 ? whole : QLineF(whole.pointAt(share(a)), whole.pointAt(share(b))), colour);
  }
  painter.setPen(QPen(ink, 6.5, Qt::SolidLine, Qt::RoundCap));
  for (const auto& [line, colour] : seen) painter.drawLine(line);
  for (const auto& [line, colour] : seen) {
    painter.setPen(QPen(QColor(colour), 4, Qt::SolidLine, line.length() < 3 ? Qt::RoundCap : Qt::FlatCap));
    painter.drawLine(line);
  }
}

}  // namespace

QVector<QPointF> outline_on(const Mesh& mesh, const Projection& view) {
  QVector<QPointF> ends;
  for (const auto& [from, to] : mesh_section(mesh, view.centre, view.towards_viewer()))
    ends << view(from) << view(to);
  return ends;
}

void paint_marks(QPainter& painter, const ShownLayer& shown, const Projection& view, double reach) {
  const ObjectView& object = shown.object();
  for (std::size_t k = 0; object.solids && k < object.solids->size(); ++k) {
    const LegendEntry& entry = shown.entries()[k];
    if (shown.state(entry.name) != Qt::Unchecked)
      paint_outline(painter, outline_on((*object.solids)[k].mesh, view), entry.colour, object.holds_faults());
  }
  paint_segments(painter, shown, view, reach);
  if (object.kind != ObjectView::Kind::points) return;
  painter.setPen(ink);
  for (std::size_t i = 0; i < object.places.size(); ++i) {
    if (std::abs(view.off_plane(object.places[i])) > reach || shown.colour(i) == 0) continue;
    painter.setBrush(QColor(shown.colour(i)));
    painter.drawEllipse(view(object.places[i]), 4, 4);
  }
}

}  // namespace isolith::ui
