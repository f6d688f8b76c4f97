#include "tables/strip_log.h"

#include <QMouseEvent>

#include "fitted_model.h"
#include "formats/exchange/hole_points.h"
#include "report/axis.h"
#include "scene/decoration.h"

namespace isolith::ui {
namespace {

constexpr std::size_t max_grade_tracks = 3;

struct LoggedInterval {
  double from, to;
  float value;
};

/// Those of one category that touch are joined.
std::vector<LoggedInterval> intervals_of(const ObjectView& object, const PropertyView& property,
                                         const QString& name) {
  const HoleRows& hole = *object.hole(name);
  const auto depths = object.property(depth_property)->values,
             lengths = object.property(length_property)->values;
  std::vector<LoggedInterval> found;
  for (std::size_t i = hole.first; i < hole.end; ++i) {
    const LoggedInterval next{depths[i] - 0.5 * lengths[i], depths[i] + 0.5 * lengths[i], property.values[i]};
    if (property.categorical && !found.empty() && found.back().value == next.value &&
        next.from - found.back().to < 0.01) {
      found.back().to = next.to;
    } else if (!std::isnan(next.value)) {
      found.push_back(next);
    }
  }
  return found;
}

}  // namespace

StripLog::StripLog(Scene& scene) : scene_(scene), hole_(new QComboBox) {
  hole_->setObjectName("strip_hole");
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {hole_});
  column->addStretch();
  connect(hole_, qOverload<int>(&QComboBox::activated), this,
          [this] { scene_.select(Selection{hole_->currentText()}); });
  connect(&scene, &Scene::changed, this, [this] {
    QStringList names;
    for (const ObjectView& object : scene_.project().objects) {
      for (const HoleRows& hole : object.holes) names << hole.name;
    }
    names.removeDuplicates();
    refill(hole_, names);
    follow();
  });
  connect(&scene, &Scene::marks_changed, this, &StripLog::follow);
}

void StripLog::follow() {
  hole_->setCurrentText(scene_.selection().hole);
  double end = 1;
  for (const Track& track : tracks()) {
    for (const LoggedInterval& each : intervals_of(*track.object, *track.property, hole_->currentText()))
      end = std::max(end, each.to);
  }
  if (std::exchange(end_, end) != end) top_ = 0, bottom_ = end;
  update();
}

std::vector<StripLog::Track> StripLog::tracks() const {
  std::vector<Track> rocks, grades;
  for (const ObjectView& object : scene_.project().objects) {
    if (!object.hole(hole_->currentText())) continue;
    const PropertyView* logged =
        object.property("expected rock") ? object.property("expected rock") : object.property(object.rocks);
    if (logged && logged->categorical && logged->name != hole_property && rocks.size() < 2)
      rocks.push_back({&object, logged});
    for (const PropertyView* grade : object.grades())
      grades.insert(grade->name == scene_.marks().bar_property ? grades.begin() : grades.end(),
                    {&object, grade});
  }
  grades.resize(std::min(grades.size(), max_grade_tracks));
  rocks.insert(rocks.end(), grades.begin(), grades.end());
  return rocks;
}

QRectF StripLog::room() const {
  return QRectF(rect()).adjusted(58, hole_->geometry().bottom() + 40, -8, -12);
}

double StripLog::height_of(double depth) const {
  return room().top() + (depth - top_) / (bottom_ - top_) * room().height();
}

double StripLog::depth_at(double height) const {
  return top_ + (height - room().top()) / room().height() * (bottom_ - top_);
}

void StripLog::paint_rocks(QPainter& painter, const Track& track, const QRectF& strip) const {
  const ModelView* model = scene_.model();
  const auto intervals = intervals_of(*track.object, *track.property, hole_->currentText());
  const auto box_of = [&](const LoggedInterval& each) {
    return QRectF(strip.left(), height_of(each.from), strip.width(),
                  std::max(height_of(each.to) - height_of(each.from), 1.5)) &
           strip;
  };
  for (const LoggedInterval& each : intervals)
    painter.fillRect(box_of(each),
                     scene_.project().colours.value(track.property->text(each.value), Qt::gray));
  TakenPlaces free{strip};
  // A vein is thin, and matters more than the rock beside it, so its name comes first.
  for (const bool of_sheets : {true, false}) {
    for (const LoggedInterval& each : intervals) {
      QString name = of_sheets ? "" : track.property->text(each.value);
      for (std::size_t k = 0; of_sheets && model && model->fit && k < model->fit->intercepts.size(); ++k) {
        const SheetIntercept& own = model->fit->intercepts[k];
        if (own.hole == hole_->currentText().toStdString() && std::abs(own.from - each.from) < 0.02)
          name = QString::fromStdString(own.sheet.empty() ? own.rock + " (stray)" : own.sheet);
      }
      name = painter.fontMetrics().elidedText(name, Qt::ElideRight, static_cast<int>(strip.width()) - 8);
      QRectF box = label_box(painter, name);
      box.moveCenter(box_of(each).center() - QPointF(0, of_sheets && box_of(each).height() < box.height()
                                                            ? box_of(each).height() / 2 + 7
                                                            : 0));
      if (!name.isEmpty() && !box_of(each).isEmpty() && (of_sheets || box_of(each).height() > box.height()) &&
          free.take(box))
        paint_label(painter, box, name);
    }
  }
}

void StripLog::paint_grades(QPainter& painter, const Track& track, const QRectF& strip) const {
  const ColourScale scale = scene_.project().scale_of(track.property->name);
  ColourScale along = scale;
  along.limits.clear();
  painter.setPen(faint_ink);
  const QRectF ends(strip.left(), strip.top() - 15, strip.width(), 14);
  painter.drawText(ends, Qt::AlignLeft, QString::number(scale.low, 'g', 2));
  painter.drawText(ends, Qt::AlignRight, QString::number(scale.high, 'g', 2));
  for (const LoggedInterval& each : intervals_of(*track.object, *track.property, hole_->currentText())) {
    const QRectF whole =
        QRectF(QPointF(strip.left(), height_of(each.from)), QPointF(strip.right(), height_of(each.to))) &
        strip;
    if (whole.isEmpty()) continue;
    painter.fillRect(QRectF(whole.topLeft(), QSizeF(2 + along.share(each.value) * (strip.width() - 2),
                                                    std::max(whole.height(), 1.0))),
                     QColor(scale.colour(each.value)));
    const QString text = QString::number(each.value, 'g', 3);
    QRectF box = label_box(painter, text);
    box.moveCenter({strip.right() - box.width() / 2 - 1, whole.center().y()});
    if (whole.height() >= box.height()) paint_label(painter, box, text);
  }
}

void StripLog::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), Qt::white);
  const std::vector<Track> all = tracks();
  if (all.empty()) return painter.drawText(rect(), Qt::AlignCenter, "There are no drillholes.");
  const QRectF area = room();
  const SmallFont lettering(painter);
  painter.setPen(ink);
  painter.drawText(QRectF(2, area.top() - 30, 54, 14), Qt::AlignRight, scene_.project().in_lengths("Depth"));
  for (const Tick& tick : round_ticks({top_, bottom_}, area.height() / 45)) {
    painter.setPen(QColor(0xe3, 0xe5, 0xe8));
    painter.drawLine(QLineF(area.left() - 4, height_of(tick.value), area.right(), height_of(tick.value)));
    painter.setPen(faint_ink);
    painter.drawText(QRectF(0, height_of(tick.value) - 8, area.left() - 7, 16),
                     Qt::AlignRight | Qt::AlignVCenter, QString::fromStdString(tick.label));
  }
  const auto weight = [](const Track& track) { return track.property->categorical ? 1.7 : 1; };
  double weights = 0, left = area.left();
  for (const Track& track : all) weights += weight(track);
  for (const Track& track : all) {
    const QRectF strip(left, area.top(), area.width() * weight(track) / weights - 6, area.height());
    left = strip.right() + 6;
    painter.setPen(ink);
    painter.drawText(QRectF(strip.left(), strip.top() - 30, strip.width(), 14), Qt::AlignCenter,
                     painter.fontMetrics().elidedText(track.property->name, Qt::ElideRight,
                                                      static_cast<int>(strip.width())));
    track.property->categorical ? paint_rocks(painter, track, strip) : paint_grades(painter, track, strip);
    painter.setPen(faint_ink);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(strip);
  }
  if (const auto depth = scene_.selection().depth;
      depth >= top_ && depth <= bottom_ && scene_.selection().hole == hole_->currentText()) {
    painter.setPen(QPen(accent, 2));
    painter.drawLine(
        QLineF(area.left() - 8, height_of(depth.value_or(0)), area.right(), height_of(depth.value_or(0))));
  }
}

void StripLog::mousePressEvent(QMouseEvent* event) {
  const std::vector<Track> all = tracks();
  if (all.empty() || !room().contains(event->localPos())) return;
  const ObjectView& object = *all.back().object;
  const HoleRows& hole = *object.hole(hole_->currentText());
  const auto depths = object.property(depth_property)->values.subspan(hole.first, hole.end - hole.first);
  const auto nearest = std::ranges::min_element(
      depths, {}, [&](float depth) { return std::abs(depth - depth_at(event->localPos().y())); });
  const std::size_t node = hole.first + (nearest - depths.begin());
  scene_.viewpoint().pass_through(object.places[node]);
  scene_.select(Pick{object.name, node});
}

void StripLog::wheelEvent(QWheelEvent* event) {
  const double at = depth_at(event->position().y()),
               factor = std::max(std::pow(1.0015, -event->angleDelta().y()), 1 / (bottom_ - top_));
  top_ = std::clamp(at - (at - top_) * factor, 0.0, end_ - 1);
  bottom_ = std::clamp(at + (bottom_ - at) * factor, top_ + 1, end_);
  update();
}

}  // namespace isolith::ui
