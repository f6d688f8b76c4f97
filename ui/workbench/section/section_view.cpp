#include "section/section_view.h"

#include <QMouseEvent>

#include "scene/decoration.h"
#include "views/hole_marks.h"

namespace isolith::ui {

SectionView::SectionView(Scene& scene, bool with_legend, QWidget* parent)
    : QWidget(parent), scene_(scene), with_legend_(with_legend) {
  setMinimumSize(160, 160);
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setAttribute(Qt::WA_OpaquePaintEvent);
  const auto repaint = qOverload<>(&QWidget::update);
  connect(&scene, &Scene::changed, this, repaint);
  connect(&scene, &Scene::marks_changed, this, repaint);
  connect(&scene.viewpoint(), &Viewpoint::sections_changed, this, [this] {
    // A line lies on one section.
    const Projection view = projection();
    if (std::ranges::any_of(line_,
                            [&](const Point& p) { return std::abs(view.off_plane(p)) > 0.01 * view.pixel; }))
      line_.clear();
    update();
  });
  connect(&scene.viewpoint(), &Viewpoint::camera_changed, this, repaint);
  connect(&contacts_, &ModelPictures::ready, this, repaint);
}

void SectionView::use(Tool tool) {
  tool_ = tool;
  line_.clear();
  setCursor(tool == Tool::look ? Qt::ArrowCursor : Qt::CrossCursor);
  update();
}

SectionLayout SectionView::layout() const {
  const QRectF room = section_room(rect(), scene_, fontMetrics(), with_legend_);
  Projection view = scene_.viewpoint().on_section(room.size() - QSizeF(0, section_headroom));
  view.middle = room.center() + QPointF(0, section_headroom / 2);
  return {view, room, devicePixelRatioF(), with_legend_};
}

std::vector<Point> SectionView::moved_points() const {
  const auto& [line, vertex] = held_.value();
  std::vector<Point> points = line.points;
  const Point step = projection().place_at(last_) - projection().place_at(pressed_);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = vertex.value_or(i) == i ? points[i] + step : points[i];
  return points;
}

void SectionView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), Qt::white);
  if (scene_.layers().empty()) return painter.drawText(rect(), Qt::AlignCenter, "Tick an object to show it.");
  const SectionLayout page = layout();
  const QRectF filled = page.filled(scene_.viewpoint());
  if (const auto fit = filled.isEmpty() ? nullptr : smooth_model(scene_))
    contacts_.ask(fit, page.view.raster(filled, page.density));
  paint_section(painter, scene_, page, contacts_.latest());
  painter.setClipRect(page.room);
  QPolygonF line;
  for (const Point& point : held_ ? moved_points() : line_) line << page.view(point);
  if (!line_.empty()) line << last_;
  painter.setPen(QPen(ink, 2, Qt::DashLine));
  painter.drawPolyline(line);
  if (boxing_) paint_selection_box(painter, QRectF(pressed_, last_));
}

void SectionView::mousePressEvent(QMouseEvent* event) {
  pressed_ = last_ = event->localPos();
  if (event->button() != Qt::LeftButton) return;
  boxing_ = tool_ == Tool::select;
  if (tool_ == Tool::move || tool_ == Tool::erase) held_ = line_at(scene_, projection(), reach(), pressed_);
}

void SectionView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF before = std::exchange(last_, event->localPos());
  if (!line_.empty() || held_ || boxing_) update();
  if (event->buttons() && has_moved() && !held_ && !boxing_)
    scene_.viewpoint().pan_and_zoom(true, projection().place_at(before) - projection().place_at(last_), 1);
}

void SectionView::mouseReleaseEvent(QMouseEvent* event) {
  last_ = event->localPos();
  update();
  if (std::exchange(boxing_, false))
    return select_intercepts(scene_, projection(), reach(), QRectF(pressed_, last_), event->modifiers());
  if (held_ && (tool_ == Tool::erase) != has_moved())
    Q_EMIT redrawn(held_->line, tool_ == Tool::erase ? std::vector<Point>() : moved_points());
  held_.reset();
  if (!has_moved()) event->button() == Qt::RightButton ? finish_line() : click();
}

void SectionView::click() {
  const Point place = projection().place_at(last_);
  if (tool_ == Tool::look) {
    const auto sample = sample_at(scene_, projection(), reach(), last_);
    if (const auto pick = sample ? sample : scene_.block_at(place)) Q_EMIT picked(*pick);
  } else if (tool_ != Tool::move && tool_ != Tool::erase &&
             layout().filled(scene_.viewpoint()).contains(last_)) {
    line_.push_back(place);
    if (tool_ == Tool::point || (tool_ == Tool::two_points && line_.size() == 2)) finish_line();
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
  if (key == Qt::Key_Backspace && !line_.empty()) return line_.pop_back(), update();
  key == Qt::Key_Escape && !line_.empty() ? use(tool_) : QWidget::keyPressEvent(event);
}

}  // namespace isolith::ui
