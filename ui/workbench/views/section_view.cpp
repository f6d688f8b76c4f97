#include "views/section_view.h"

#include <QMouseEvent>

#include "scene/decoration.h"
#include "views/fault_names.h"
#include "views/section_marks.h"

namespace isolith::ui {

SectionView::SectionView(const Scene& scene, bool with_legend, QWidget* parent)
    : QWidget(parent), scene_(scene), with_legend_(with_legend) {
  setMinimumSize(160, 160);
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setAttribute(Qt::WA_OpaquePaintEvent);
  const auto repaint = qOverload<>(&QWidget::update);
  connect(&scene, &Scene::changed, this, repaint);
  connect(&scene.viewpoint(), &Viewpoint::sections_changed, this, repaint);
  connect(&scene.viewpoint(), &Viewpoint::camera_changed, this, repaint);
}

void SectionView::use(Tool tool) {
  tool_ = tool;
  line_.clear();
  setCursor(tool == Tool::look ? Qt::ArrowCursor : Qt::CrossCursor);
  update();
}

void SectionView::mark_changes_from(const PropertyView& before) {
  before_ = before;
  update();
}

QRectF SectionView::room() const {
  return QRectF(rect()).adjusted(scene_.viewpoint().axis() == 2 ? 96 : 70, 30,
                                 -14 - (with_legend_ ? legend_width(scene_, fontMetrics()) : 0), -52);
}

Projection SectionView::projection() const {
  Projection view = scene_.viewpoint().on_section(room().size());
  view.middle = room().center();
  return view;
}

void SectionView::paint_blocks(QPainter& painter, const ShownLayer& blocks, const QRectF& place) const {
  const Viewpoint& viewpoint = scene_.viewpoint();
  const int across = viewpoint.axis(), index = viewpoint.index(across);
  painter.drawImage(place, blocks.section(across, index).mirrored());
  const PropertyView* now = blocks.property();
  if (!now || now->name != before_.name || now->values.size() != before_.values.size()) return;
  const auto [u, v] = Viewpoint::along(across);
  const Grid& grid = viewpoint.frame();
  const QSizeF block(place.width() / grid.counts[u], place.height() / grid.counts[v]);
  std::array<std::size_t, 3> at{};
  at[across] = index;
  for (at[v] = 0; at[v] < grid.counts[v]; ++at[v]) {
    for (at[u] = 0; at[u] < grid.counts[u]; ++at[u]) {
      const auto node = blocks.object().places.target_of_cell(grid.index(at[0], at[1], at[2]));
      if (node && std::abs(now->values[*node] - before_.values[*node]) > 0)
        painter.fillRect(
            QRectF(place.bottomLeft() + QPointF(at[u] * block.width(), -(at[v] + 1.0) * block.height()),
                   block),
            QBrush(ink, Qt::BDiagPattern));
    }
  }
}

void SectionView::paint_axes(QPainter& painter, const QRectF& visible) const {
  const Viewpoint& viewpoint = scene_.viewpoint();
  const Grid& frame = viewpoint.frame();
  const auto [u, v] = Viewpoint::along(viewpoint.axis());
  const auto coordinate = [&](const QPointF& pixel, int axis) {
    const Point place = projection().place_at(pixel);
    return frame.rotation == 0 || axis == 2 ? place[axis] : frame.position(place)[axis] * frame.cell[axis];
  };
  const QPointF corner = visible.bottomLeft();
  paint_axis(painter, {corner, visible.bottomRight()}, coordinate(corner, u),
             coordinate(visible.bottomRight(), u), viewpoint.axis_name(u), {0, 1});
  paint_axis(painter, {corner, visible.topLeft()}, coordinate(corner, v), coordinate(visible.topLeft(), v),
             viewpoint.axis_name(v), {-1, 0});
  painter.setPen(ink);
  painter.drawText(visible.topLeft() - QPointF(0, 9), viewpoint.section_name(viewpoint.axis()));
}

void SectionView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), Qt::white);
  if (scene_.layers().empty()) return painter.drawText(rect(), Qt::AlignCenter, "Tick an object to show it.");
  const Viewpoint& viewpoint = scene_.viewpoint();
  const Projection view = projection();
  const auto corners = viewpoint.corners(viewpoint.axis());
  const QRectF whole(view(corners[3]), view(corners[1])), visible = whole & room();
  painter.fillRect(visible, QColor(0xf4, 0xf5, 0xf7));
  painter.setClipRect(visible);
  if (const auto blocks = scene_.grid()) paint_blocks(painter, *blocks, whole);
  painter.setRenderHint(QPainter::Antialiasing);
  const Grid& frame = viewpoint.frame();
  const double reach = frame.cell[viewpoint.axis()] * std::max(0.5, 0.03 * frame.counts[viewpoint.axis()]);
  for (const bool solids : {true, false}) {
    for (const auto& shown : scene_.layers()) {
      if ((shown->object().solids != nullptr) == solids)
        paint_marks(painter, *shown, view, frame.counts[viewpoint.axis()] == 1 ? Box::far : reach);
    }
  }
  paint_fault_names(painter, scene_, visible, [&](const Mesh& fault) { return outline_on(fault, view); });
  QPolygonF line;
  for (const Point& point : line_) line << view(point);
  painter.setPen(QPen(ink, 2, Qt::DashLine));
  if (!line.empty()) painter.drawPolyline(line << last_);
  painter.setClipping(false);
  paint_axes(painter, visible);
  if (with_legend_) paint_legend(painter, scene_, visible.topRight().toPoint() + QPoint(8, 0));
}

void SectionView::mousePressEvent(QMouseEvent* event) { pressed_ = last_ = event->localPos(); }

void SectionView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF before = std::exchange(last_, event->localPos());
  if (event->buttons() && (last_ - pressed_).manhattanLength() > 4)
    scene_.viewpoint().pan_and_zoom(true, projection().place_at(before) - projection().place_at(last_), 1);
  if (!line_.empty()) update();
}

void SectionView::mouseReleaseEvent(QMouseEvent* event) {
  if ((event->localPos() - pressed_).manhattanLength() > 4) return;
  if (event->button() == Qt::RightButton) return finish_line();
  const Point place = projection().place_at(event->localPos());
  if (tool_ == Tool::look) {
    if (const auto pick = scene_.block_at(place)) Q_EMIT picked(*pick);
  } else if (room().contains(event->localPos()) && scene_.viewpoint().frame().cell_of(place)) {
    line_.push_back(place);
    tool_ == Tool::point ? finish_line() : update();
  }
}

void SectionView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
  // So that the release which follows is no click.
  pressed_ = {-100, -100};
  tool_ == Tool::look ? scene_.viewpoint().fit() : finish_line();
}

void SectionView::finish_line() {
  if (!line_.empty()) Q_EMIT drawn(std::exchange(line_, {}));
  update();
}

void SectionView::wheelEvent(QWheelEvent* event) {
  const double factor = std::pow(1.0015, event->angleDelta().y());
  scene_.viewpoint().pan_and_zoom(
      true, (projection().place_at(event->position()) - projection().centre) * (1 - 1 / factor), factor);
}

void SectionView::keyPressEvent(QKeyEvent* event) {
  Viewpoint& viewpoint = scene_.viewpoint();
  const int key = event->key(), step = key == Qt::Key_PageUp ? 1 : key == Qt::Key_PageDown ? -1 : 0;
  if (step != 0) return viewpoint.move_section(viewpoint.axis(), viewpoint.index(viewpoint.axis()) + step);
  if (key == Qt::Key_Return || key == Qt::Key_Enter) return finish_line();
  key == Qt::Key_Escape && !line_.empty() ? use(tool_) : QWidget::keyPressEvent(event);
}

}  // namespace isolith::ui
