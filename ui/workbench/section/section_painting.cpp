#include "section/section_painting.h"

#include "interpreting/interpretation_marks.h"
#include "model_objects.h"
#include "scene/block_picture.h"
#include "scene/decoration.h"
#include "section/section_marks.h"
#include "views/fault_names.h"
#include "views/hole_marks.h"

namespace isolith::ui {
namespace {

QRectF place_of(const PlaneRaster& raster, const Projection& view) {
  return {view(raster.at(-0.5, -0.5)), view(raster.at(raster.columns - 0.5, raster.rows - 0.5))};
}

bool lies_on(const PlaneRaster& raster, const Projection& view) {
  return std::ranges::all_of(
             std::array{raster.first, raster.at(raster.columns, 0), raster.at(0, raster.rows)},
             [&](const Point& corner) { return std::abs(view.off_plane(corner)) < 0.01 * view.pixel; }) &&
         dot(unit_vector(raster.along), view.right) > 0.999999;
}

/// Hatches the blocks that had another rock before the last edit or reload.
void paint_changes(QPainter& painter, const Scene& scene, const SectionLayout& layout, const QRectF& filled) {
  const ShownLayer& blocks = *scene.grid();
  const ModelView* model = scene.model();
  const ObjectView* earlier =
      scene.change().before && model ? scene.change().before->object(model->name) : nullptr;
  const PropertyView *now = blocks.property(), *before = earlier ? earlier->property("category") : nullptr;
  if (!scene.marks().changes || !before || !now || blocks.object().name != model->name ||
      now->name != before->name || model->record.built != model->signature)
    return;
  const PlaneRaster raster = layout.view.raster(filled, 1);
  QImage hatching = block_picture(blocks.object().places, raster, [&](std::size_t node) -> QRgb {
    const auto was = earlier->places.target_holding(blocks.object().places[node]);
    const bool known = was && !std::isnan(now->values[node] + before->values[*was]);
    return known && now->text(now->values[node]) != before->text(before->values[*was]) ? ink.rgb() : 0;
  });
  for (int y = 0; y < hatching.height(); ++y) {
    auto* row = reinterpret_cast<QRgb*>(hatching.scanLine(y));
    for (int x = 0; x < hatching.width(); ++x) row[x] = (x + y) % 6 == 0 ? row[x] : 0;
  }
  painter.drawImage(place_of(raster, layout.view), hatching);
}

QString compass_point(const Point& way) {
  const double eighths = std::atan2(way.x, way.y) / radians(45);
  return std::array{"N", "NE", "E", "SE", "S", "SW", "W", "NW"}[(std::lround(eighths) + 8) % 8];
}

void paint_axes(QPainter& painter, const Scene& scene, const Projection& view, const QRectF& filled) {
  const Viewpoint& viewpoint = scene.viewpoint();
  const Grid& frame = viewpoint.frame();
  const SectionPlane plane = viewpoint.plane();
  for (const bool upward : {false, true}) {
    const bool is_oblique =
        viewpoint.axis() == Viewpoint::oblique && !(upward && viewpoint.section_dip() == 90);
    const int axis =
        viewpoint.axis() == Viewpoint::oblique ? 2 : Viewpoint::along(viewpoint.axis())[upward ? 1 : 0];
    const auto coordinate = [&](const QPointF& pixel) {
      const Point place = view.place_at(pixel);
      if (is_oblique) return dot(place - plane.corners()[0], upward ? plane.up : plane.right);
      return frame.rotation == 0 || axis == 2 ? place[axis] : frame.position(place)[axis] * frame.cell[axis];
    };
    const QLineF edge(filled.bottomLeft(), upward ? filled.topLeft() : filled.bottomRight());
    const QString title = !is_oblique ? viewpoint.axis_name(axis)
                          : upward    ? "Up the dip"
                                      : "Along the section";
    paint_axis(painter, edge, coordinate(edge.p1()), coordinate(edge.p2()), scene.project().in_lengths(title),
               upward ? QPointF(-1, 0) : QPointF(0, 1));
  }
  QString title = viewpoint.section_name(viewpoint.axis());
  if (viewpoint.corridor() < Box::far)
    title += QString(", holes within %1 %2").arg(viewpoint.corridor() / 2).arg(scene.project().length_unit);
  if (const ModelView* model = scene.model();
      model && scene.grid() && scene.grid()->object().name == model->name + host::estimate_suffix.c_str() &&
      model->record.studies.contains("estimate") &&
      model->record.studies.at("estimate").made_from != model->signature)
    title = "The estimate is out of date. " + title;
  const QRectF heading(filled.left(), filled.top() - 24, filled.width(), 20);
  painter.setPen(ink);
  painter.drawText(
      heading, Qt::AlignCenter,
      painter.fontMetrics().elidedText(title, Qt::ElideRight, static_cast<int>(heading.width()) - 50));
  painter.setPen(faint_ink);
  painter.drawText(heading, Qt::AlignLeft | Qt::AlignVCenter, compass_point(plane.right * -1));
  painter.drawText(heading, Qt::AlignRight | Qt::AlignVCenter, compass_point(plane.right));
}

}  // namespace

QRectF SectionLayout::filled(const Viewpoint& viewpoint) const {
  const auto corners = viewpoint.plane().corners();
  return QRectF(QRectF(view(corners[3]), view(corners[1])).toRect()).adjusted(0, -section_headroom, 0, 0) &
         room;
}

QRectF section_room(const QRectF& page, const Scene& scene, const QFontMetrics& font, bool with_legend) {
  return page.adjusted(scene.viewpoint().axis() == 2 ? 96 : 70, 30,
                       -14 - (with_legend ? legend_width(scene, font) : 0), -52);
}

void paint_section(QPainter& painter, const Scene& scene, const SectionLayout& layout,
                   const RockPicture& contacts) {
  const Projection& view = layout.view;
  const QRectF filled = layout.filled(scene.viewpoint());
  if (filled.isEmpty()) return;
  painter.fillRect(filled, QColor(0xf4, 0xf5, 0xf7));
  painter.setClipRect(filled);
  const bool smooth = smooth_model(scene) && contacts.fit && lies_on(contacts.raster, view);
  if (const auto blocks = scene.grid()) {
    // While the view moves, the blocks fill in round the last picture of the contacts.
    const QRectF covered = smooth ? place_of(contacts.raster, view) : QRectF();
    if (const PlaneRaster raster = view.raster(filled, layout.density);
        !covered.adjusted(-1, -1, 1, 1).contains(filled))
      painter.drawImage(place_of(raster, view), blocks->section(raster));
    if (smooth) {
      painter.fillRect(covered, QColor(0xf4, 0xf5, 0xf7));
      painter.drawImage(covered, contacts.image(*blocks, scene.project()));
    }
    if (layout.with_edits) paint_changes(painter, scene, layout, filled);
  }
  painter.setRenderHint(QPainter::Antialiasing);
  const double reach = scene.viewpoint().corridor() / 2;
  for (const auto& shown : scene.layers()) {
    // The contacts are the solids' outlines, and newer.
    const bool is_drawn =
        smooth && shown->object().name == scene.model()->name + QString::fromStdString(host::solids_suffix);
    if (shown->object().solids && !is_drawn) paint_marks(painter, *shown, view, reach);
  }
  if (scene.bars()) paint_bars(painter, *scene.bars(), view, reach, filled);
  for (const auto& shown : scene.layers()) {
    if (!shown->object().solids) paint_marks(painter, *shown, view, reach);
  }
  if (layout.with_edits) paint_interpretation(painter, scene, view, reach, filled);
  paint_hole_marks(painter, scene, view, reach, filled);
  paint_fault_names(painter, scene, filled, [&](const Mesh& fault) { return outline_on(fault, view); });
  painter.setClipping(false);
  paint_axes(painter, scene, view, filled);
  if (!layout.with_legend) return;
  const double top = std::min(
      filled.top(),
      std::max(layout.room.top(), layout.room.bottom() - legend_height(scene, painter.fontMetrics())));
  paint_legend(painter, scene, QPointF(filled.right() + 8, top).toPoint());
}

}  // namespace isolith::ui
