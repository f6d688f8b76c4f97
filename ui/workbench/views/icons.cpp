#include "views/icons.h"

#include <QIconEngine>
#include <QMap>
#include <QPainter>
#include <QPainterPath>

#include "scene/decoration.h"

namespace isolith::ui {
namespace {

/// On a square of 24. Before the | is what is filled in colour, and after it what is drawn in ink. M starts a
/// line at x y, further numbers carry it on, C curves it through three points, Z closes it, and O is a circle
/// at x y with a radius.
const QMap<QString, QString>& icon_shapes() {
  static const QMap<QString, QString> shapes{
      {"isolith",
       "M 2 15 C 8 9 13 19 22 11 22 22 2 22 Z | M 2 2 22 2 22 22 2 22 Z M 2 9 C 8 3 13 13 22 5 M 12 2 15 18"},
      {"open", "M 6 11 22 11 19 19 3 19 Z | M 3 19 3 5 9 5 11 7 19 7 19 11"},
      {"save", "M 8 13 16 13 16 20 8 20 Z | M 4 4 17 4 20 7 20 20 4 20 Z M 8 4 8 8 14 8 14 4"},
      {"import", "M 4 17 20 17 20 20 4 20 Z | M 12 3 12 14 M 7 9 12 14 17 9"},
      {"export", "M 4 17 20 17 20 20 4 20 Z | M 12 14 12 3 M 7 8 12 3 17 8"},
      {"reload", "| M 19 9 C 16 2 5 3 4 12 M 19 4 19 9 14 9 M 5 15 C 8 22 19 21 20 12 M 5 20 5 15 10 15"},
      {"undo", "| M 9 5 4 10 9 15 M 4 10 14 10 C 22 10 22 20 13 20"},
      {"redo", "| M 15 5 20 10 15 15 M 20 10 10 10 C 2 10 2 20 11 20"},
      {"model", "M 4 7 12 11 20 7 12 3 Z | M 4 7 4 17 12 21 20 17 20 7 M 12 11 12 21"},
      {"simulate", "O 12 12 4 | O 12 12 8.5 O 13.5 11 6"},
      {"picture", "M 3 19 9 11 14 16 17 13 21 19 Z | M 3 5 21 5 21 19 3 19 Z O 16 9 1"},
      {"pdf", "M 8 13 16 11 16 18 8 18 Z | M 5 2 15 2 19 6 19 22 5 22 Z M 15 2 15 6 19 6"},
      {"back", "| M 15 6 9 12 15 18 M 6 6 6 18"},
      {"forward", "| M 9 6 15 12 9 18 M 18 6 18 18"},
      {"up", "| M 12 20 12 4 M 6 10 12 4 18 10"},
      {"down", "| M 12 4 12 20 M 6 14 12 20 18 14"},
      {"look", "M 6 3 6 19 10 15 13 21 16 20 13 14 19 14 Z |"},
      {"select",
       "M 10 9 14 9 14 15 10 15 Z | M 12 2 12 9 M 12 15 12 22 M 4 9 4 6 7 6 M 17 6 20 6 20 9 M 20 15 20 18 "
       "17 18 M 7 18 4 18 4 15"},
      {"point", "O 7 15 3 O 17 8 3 |"},
      {"line", "O 4 18 2.2 O 11 9 2.2 O 20 6 2.2 | M 5.5 16 9.5 11 M 13 8.4 18 6.6"},
      {"contact", "M 3 15 C 9 7 14 17 21 9 21 21 3 21 Z | M 3 3 21 3 21 9 M 3 3 3 15"},
      {"fault", "M 2 7 13.5 7 12 11 2 11 Z M 11 14 22 14 22 18 9.5 18 Z | M 15.5 2 8 22"},
      {"boundary", "M 4 8 13 3 21 9 18 20 6 19 Z |"},
      {"move",
       "| M 12 2 12 22 M 2 12 22 12 M 9 5 12 2 15 5 M 9 19 12 22 15 19 M 5 9 2 12 5 15 M 19 9 22 12 19 15"},
      {"erase", "M 3 15 8 10 15 17 12 20 8 20 Z | M 8 10 14 4 21 11 15 17 M 12 20 21 20"},
      {"section", "M 7 9 17 4 17 16 7 21 Z | M 2 12 7 12 M 17 12 22 12"},
      {"holes", "M 5.5 11 8.5 11 8.5 17 5.5 17 Z | M 2 4 22 4 M 7 4 7 11 M 7 17 7 21 M 14 4 19 21"},
      {"names", "M 3 3 21 3 21 11 3 11 Z | M 7 7 17 7 M 12 11 14 22"},
      {"grid", "M 12 12 20 12 20 20 12 20 Z | M 4 4 20 4 20 20 4 20 Z M 12 4 12 12 4 12"},
      {"body", "M 5 20 C 1 9 9 1 15 5 C 21 8 22 15 18 20 Z |"},
      {"sheet", "M 5 21 C 8 14 12 8 17 3 20 3 C 15 9 12 14 9 21 Z |"},
      {"series", "M 3 9 21 7 21 13 3 15 Z | M 3 4 21 2 M 3 21 21 19"},
      {"cover", "M 3 7 C 9 2 14 10 21 5 21 11 C 14 15 9 8 3 13 Z | M 3 13 3 21 21 21 21 11"},
      {"resource", "M 4 13 8 13 8 21 4 21 Z M 10 4 14 4 14 21 10 21 Z M 16 9 20 9 20 21 16 21 Z |"},
      {"compare", "M 3 4 12 4 12 20 3 20 Z | M 12 4 21 4 21 20 12 20"},
      {"plots", "| M 3 3 3 21 21 21 M 6 18 C 9 8 12 7 21 7"}};
  return shapes;
}

QPainterPath path_from(const QString& text) {
  const QStringList words = text.split(' ', Qt::SkipEmptyParts);
  QPainterPath path;
  for (int at = 0; at < words.size();) {
    const QString word = words[at][0].isLetter() ? words[at++] : QString();
    const auto number = [&] { return words[at++].toDouble(); };
    const auto place = [&] {
      const double x = number();
      return QPointF(x, number());
    };
    if (word == "Z") {
      path.closeSubpath();
      continue;
    }
    const QPointF first = place();
    if (word == "C") {
      const QPointF second = place();
      path.cubicTo(first, second, place());
    } else if (word == "O") {
      const double radius = number();
      path.addEllipse(first, radius, radius);
    } else {
      word == "M" ? path.moveTo(first) : path.lineTo(first);
    }
  }
  return path;
}

class DrawnIcon : public QIconEngine {
 public:
  explicit DrawnIcon(const QString& shape)
      : filled_(path_from(shape.section('|', 0, 0))), lines_(path_from(shape.section('|', 1))) {}

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
    painter->translate(rect.topLeft());
    painter->scale(rect.width() / 24.0, rect.height() / 24.0);
    painter->setPen(QPen(QColor(0x3a, 0x41, 0x4b), 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->setBrush(accent.lighter(175));
    painter->drawPath(filled_);
    painter->strokePath(lines_, painter->pen());
    painter->restore();
  }
  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap made(size);
    made.fill(Qt::transparent);
    QPainter painter(&made);
    paint(&painter, made.rect(), mode, state);
    return made;
  }
  [[nodiscard]] QIconEngine* clone() const override { return new DrawnIcon(filled_, lines_); }

 private:
  DrawnIcon(const QPainterPath& filled, const QPainterPath& lines) : filled_(filled), lines_(lines) {}

  QPainterPath filled_, lines_;
};

}  // namespace

QIcon icon(const QString& name) { return QIcon(new DrawnIcon(icon_shapes().value(name))); }

}  // namespace isolith::ui
