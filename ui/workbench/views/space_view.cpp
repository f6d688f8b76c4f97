#include "views/space_view.h"

#include <QElapsedTimer>
#include <QMouseEvent>

#include "interpreting/interpretation_marks.h"
#include "scene/decoration.h"
#include "views/fault_names.h"
#include "views/hole_marks.h"

namespace isolith::ui {

SpaceView::SpaceView(Scene& scene, bool with_legend, QWidget* parent)
    : QWidget(parent), scene_(scene), with_legend_(with_legend) {
  setMinimumSize(160, 160);
  setMouseTracking(true);
  setAttribute(Qt::WA_OpaquePaintEvent);
  // Edges are smoothed only once the picture stands still, since that is slow in software.
  still_.setSingleShot(true);
  still_.setInterval(300);
  connect(&still_, &QTimer::timeout, this, [this] { redraw(true); });
  const auto follow = [this] { redraw(false); };
  connect(&scene, &Scene::changed, this, [this] { redraw(true); });
  connect(&scene, &Scene::marks_changed, this, qOverload<>(&QWidget::update));
  connect(&scene.viewpoint(), &Viewpoint::sections_changed, this, follow);
  connect(&scene.viewpoint(), &Viewpoint::camera_changed, this, follow);
}

void SpaceView::redraw(bool smooth) {
  smooth_ = smooth;
  stale_ = true;
  still_.stop();
  update();
}

void SpaceView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  if (!has_opengl() || scene_.layers().empty()) {
    painter.fillRect(rect(), Qt::white);
    return painter.drawText(rect(), Qt::AlignCenter,
                            has_opengl() ? "Tick an object to show it."
                                         : lack_of_3d() + "\nSections, forms and plots work without it.");
  }
  if (!drawing_) drawing_ = new_space_drawing(scene_);
  if (const QSize pixels = size() * devicePixelRatioF();
      std::exchange(stale_, false) || picture_.size() != pixels) {
    QElapsedTimer clock;
    clock.start();
    const bool moving = !smooth_, hurried = moving && slow_;
    picture_ = drawing_->draw(projection(), pixels, moving, hurried);
    if (!hurried) slow_ = clock.elapsed() > (moving ? 60 : 120);
    if (moving) still_.start();
  }
  painter.drawImage(rect(), picture_);
  painter.setRenderHint(QPainter::Antialiasing);
  for (int axis = 0; axis < 3; ++axis) paint_edge(painter, axis);
  paint_interpretation(painter, scene_, projection(), Box::far, rect());
  paint_hole_marks(painter, scene_, projection(), Box::far, rect());
  if (boxing_) paint_selection_box(painter, QRectF(pressed_, last_));
  paint_fault_names(painter, scene_, rect(), [view = projection()](const Mesh& fault) {
    QVector<QPointF> places;
    for (const Point& vertex : fault.vertices) places << view(vertex);
    return places;
  });
  if (with_legend_) paint_legend(painter, scene_, {width() - legend_width(scene_, fontMetrics()) - 6, 8});
}

/// Of the box's four edges along an axis, the leftmost upright one, or the level one on its lower outline.
void SpaceView::paint_edge(QPainter& painter, int axis) const {
  const Box& box = scene_.viewpoint().bounds();
  const Projection view = scene_.viewpoint().in_space(size());
  std::tuple<double, QLineF, QPointF> best{-1, {}, {}};
  for (unsigned edge = 0; edge < 4; ++edge) {
    Point from = box.low;
    const auto [u, v] = Viewpoint::along(axis);
    if (edge & 1U) from[u] = box.high[u];
    if (edge & 2U) from[v] = box.high[v];
    Point to = from;
    to[axis] = box.high[axis];
    const QLineF line(view(from), view(to));
    if (line.length() < 1) return;
    QPointF side = QPointF(line.dy(), -line.dx()) / line.length();
    if (side.y() - 1e-3 * side.x() < 0) side = -side;
    const double out = QPointF::dotProduct(line.center() - view(box.centre()), side);
    if (out > std::get<0>(best)) best = {out, line, side};
  }
  paint_axis(
      painter, std::get<1>(best), box.low[axis], box.high[axis],
      height() < 380 ? "" : scene_.project().in_lengths(std::array{"Easting", "Northing", "Elevation"}[axis]),
      std::get<2>(best));
}

std::optional<int> SpaceView::section_at(const QPointF& pixel) const {
  if (!drawing_) return std::nullopt;
  const Projection view = projection();
  for (const int across : drawing_->sections()) {
    const auto corners = scene_.viewpoint().corners(across);
    for (std::size_t k = 0; k < 4; ++k) {
      if (distance_to({view(corners[k]), view(corners[(k + 1) % 4])}, pixel) < 7) return across;
    }
  }
  return std::nullopt;
}

void SpaceView::drag_section(int across, const QPointF& moved) {
  const Projection view = projection();
  const Point one = scene_.viewpoint().step(across);
  QPointF step = view(view.centre + one) - view(view.centre);
  // A section that faces the viewer moves as the mouse goes up and down.
  const double full = norm(view.stretched(one)) / view.pixel;
  if (std::hypot(step.x(), step.y()) < 0.2 * full) step = {0, -full};
  const double blocks = QPointF::dotProduct(moved, step) / QPointF::dotProduct(step, step);
  scene_.viewpoint().move_section(
      across, dragged_from_ + static_cast<int>(std::lround(std::clamp(blocks, -1e9, 1e9))));
}

void SpaceView::mousePressEvent(QMouseEvent* event) {
  pressed_ = last_ = event->localPos();
  boxing_ = selecting_ && event->button() == Qt::LeftButton;
  dragged_ = event->button() == Qt::LeftButton && !selecting_ ? section_at(pressed_) : std::nullopt;
  if (dragged_) dragged_from_ = scene_.viewpoint().index(*dragged_);
}

void SpaceView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF before = std::exchange(last_, event->localPos()), moved = last_ - before;
  if (!event->buttons()) return setCursor(section_at(last_) ? Qt::SizeAllCursor : Qt::ArrowCursor);
  if (boxing_) return update();
  if (dragged_) return drag_section(*dragged_, last_ - pressed_);
  if (event->buttons() == (selecting_ ? Qt::RightButton : Qt::LeftButton) && !event->modifiers())
    return scene_.viewpoint().turn(0.4 * moved.x(), 0.4 * moved.y());
  scene_.viewpoint().pan_and_zoom(false, projection().place_at(before) - projection().place_at(last_), 1);
}

void SpaceView::mouseReleaseEvent(QMouseEvent* event) {
  dragged_.reset();
  if (std::exchange(boxing_, false))
    return ui::select_intercepts(scene_, projection(), Box::far, QRectF(pressed_, event->localPos()),
                                 event->modifiers());
  if (!drawing_ || (event->localPos() - pressed_).manhattanLength() > 3) return;
  const QPointF pixel = QPointF(pressed_.x(), height() - pressed_.y()) * devicePixelRatioF();
  if (const auto pick = drawing_->pick(pixel, projection())) Q_EMIT picked(*pick);
}

void SpaceView::mouseDoubleClickEvent(QMouseEvent* /*event*/) { scene_.viewpoint().fit(); }

void SpaceView::wheelEvent(QWheelEvent* event) {
  const double factor = std::pow(1.0015, event->angleDelta().y());
  scene_.viewpoint().pan_and_zoom(
      false, (projection().place_at(event->position()) - projection().centre) * (1 - 1 / factor), factor);
}

}  // namespace isolith::ui
