#include "scene/decoration.h"

#include <QSet>

#include "fitted_model.h"
#include "report/axis.h"

namespace isolith::ui {
namespace {

struct LegendPart {
  QString title;
  std::vector<LegendEntry> entries{};
  std::optional<ColourScale> scale{};
};

std::vector<LegendPart> legend_parts(const Scene& scene) {
  constexpr std::size_t max_entries = 18;
  std::vector<LegendPart> parts;
  QStringList order{"Measured", "Indicated", "Inferred"};
  if (const ModelView* model = scene.model(); model && model->fit) {
    for (const GeologicalEvent& event : model->fit->chosen.geology.events)
      order << QString::fromStdString(event.rock);
  }
  QSet<QString> listed, scaled;
  std::vector<Scene::Shown> layers = scene.layers();
  if (scene.bars()) layers.push_back(scene.bars());
  for (const auto& shown : layers) {
    LegendPart part{shown->property() ? shown->property()->name : shown->object().name};
    if (shown->has_scale() && !scaled.contains(variable_of(part.title))) {
      part.scale = shown->scale();
      scaled << (part.title = variable_of(part.title));
    }
    if (part.title == "category") part.title = "Rock";
    if (part.title == "class" || part.title == "planned") part.title[0] = part.title[0].toUpper();
    if (shown->object().holds_faults()) continue;
    for (const auto& entry : shown->entries()) {
      const QString mark = entry.name + entry.colour.name();
      if (shown->state(entry.name) != Qt::Unchecked && !listed.contains(mark)) part.entries.push_back(entry);
      if (shown->state(entry.name) != Qt::Unchecked) listed << mark;
    }
    // A model's rocks are listed from the youngest, and classes from the surest.
    std::ranges::stable_sort(part.entries, {}, [&](const LegendEntry& entry) {
      return static_cast<unsigned>(order.indexOf(entry.name));
    });
    if (const std::size_t count = part.entries.size(); count > max_entries) {
      part.entries.resize(max_entries);
      part.entries.back() = {QString("and %1 more").arg(count - max_entries + 1), Qt::transparent};
    }
    if (part.scale || !part.entries.empty()) parts.push_back(part);
  }
  return parts;
}

std::vector<std::pair<double, QString>> scale_ticks(const ColourScale& scale) {
  std::vector<std::pair<double, QString>> ticks;
  ticks.reserve(scale.limits.size());
  for (const double limit : scale.limits)
    ticks.emplace_back(static_cast<double>(ticks.size() + 1) / static_cast<double>(scale.limits.size() + 1),
                       QString::number(limit));
  if (!ticks.empty()) return ticks;
  if (scale.logarithmic && scale.high >= 10 * scale.low) {
    const bool crowded = scale.high > 1000 * scale.low;
    for (auto power = static_cast<int>(std::floor(std::log10(scale.low)));
         std::pow(10.0, power) <= scale.high; ++power) {
      for (const double value : {std::pow(10.0, power), crowded ? 0 : 3 * std::pow(10.0, power)}) {
        if (value >= scale.low && value <= scale.high)
          ticks.emplace_back(scale.share(value), QString::number(value));
      }
    }
    return ticks;
  }
  for (const Tick& tick : round_ticks({scale.low, scale.high > scale.low ? scale.high : scale.low + 1}, 5))
    ticks.emplace_back(scale.share(tick.value), QString::fromStdString(tick.label));
  return ticks;
}

void paint_scale(QPainter& painter, const QRect& bar, const ColourScale& scale) {
  const auto classes = static_cast<double>(scale.limits.size());
  for (int y = 0; y < bar.height(); ++y) {
    const double share = 1.0 * y / bar.height();
    // Each strip is covered by the next, so that no paper shows between them in a PDF.
    painter.fillRect(
        bar.left(), bar.top(), bar.width(), bar.height() - y,
        QColor(scale.at_share(classes > 0 ? std::floor(share * (classes + 1)) / classes : share)));
  }
  for (const auto& [share, label] : scale_ticks(scale))
    painter.drawText(
        QRect(bar.right() + 7, bar.bottom() - static_cast<int>(share * bar.height()) - 10, 120, 20),
        Qt::AlignVCenter, label);
}

int height_of(const LegendPart& part, const QFontMetrics& font) {
  return (font.height() + 4) * (1 + static_cast<int>(part.entries.size())) + (part.scale ? 150 : 0) + 8;
}

}  // namespace

int legend_height(const Scene& scene, const QFontMetrics& font) {
  int height = 0;
  for (const auto& part : legend_parts(scene)) height += height_of(part, font);
  return height;
}

int legend_width(const Scene& scene, const QFontMetrics& font) {
  int width = 0;
  for (const auto& part : legend_parts(scene)) {
    width = std::max({width, font.horizontalAdvance(part.title) * 6 / 5, part.scale ? 76 : 0});
    for (const auto& entry : part.entries) width = std::max(width, 20 + font.horizontalAdvance(entry.name));
  }
  return width == 0 ? 0 : std::min(width, 220) + 16;
}

void paint_legend(QPainter& painter, const Scene& scene, const QPoint& corner) {
  const int line = painter.fontMetrics().height() + 4, width = legend_width(scene, painter.fontMetrics());
  const QFont plain = painter.font();
  QFont bold = plain;
  bold.setBold(true);
  const auto write = [&](int x, int y, const QString& text) {
    painter.drawText(QRect(x, y, width, line), Qt::AlignVCenter | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, corner.x() + width - x - 4));
  };
  int y = corner.y();
  for (const auto& part : legend_parts(scene)) {
    const int height = height_of(part, painter.fontMetrics());
    painter.fillRect(corner.x(), y, width, height, QColor(255, 255, 255, 205));
    painter.setPen(ink);
    painter.setFont(bold);
    write(corner.x() + 8, y + 2, part.title);
    painter.setFont(plain);
    if (part.scale) paint_scale(painter, {corner.x() + 8, y + line + 12, 14, 130}, *part.scale);
    int row = y + 2;
    for (const auto& entry : part.entries) {
      row += line;
      painter.fillRect(corner.x() + 8, row + line / 2 - 6, 13, 13, entry.colour);
      write(corner.x() + 28, row, entry.name);
    }
    y += height;
  }
}

bool TakenPlaces::take(const QRectF& box) {
  if (!room.contains(box) ||
      std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
    return false;
  taken.push_back(box);
  return true;
}

void paint_label(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour) {
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(255, 255, 255, 200));
  painter.drawRoundedRect(box, 2, 2);
  painter.setPen(colour);
  painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

QRectF label_box(const QPainter& painter, const QString& text) {
  return {{}, QSizeF(painter.fontMetrics().horizontalAdvance(text) + 5, painter.fontMetrics().height() - 1)};
}

SmallFont::SmallFont(QPainter& painter) : painter_(painter), before_(painter.font()) {
  QFont small = before_;
  small.setPixelSize(10);
  painter.setFont(small);
}

double distance_to(const QLineF& line, const QPointF& pixel) {
  const QPointF way = line.p2() - line.p1();
  const double along =
      QPointF::dotProduct(pixel - line.p1(), way) / std::max(QPointF::dotProduct(way, way), 1e-9);
  return QLineF(line.pointAt(std::clamp(along, 0.0, 1.0)), pixel).length();
}

void paint_axis(QPainter& painter, const QLineF& line, double low, double high, const QString& title,
                QPointF outward) {
  if (line.length() < 50 || !(high > low)) return;
  const QFontMetricsF font = painter.fontMetrics();
  outward /= std::hypot(outward.x(), outward.y());
  // How far a text's middle must be from a point to leave it clear.
  const auto reach = [&](const QPointF& way, const QSizeF& size) {
    return (std::abs(way.x()) * size.width() + std::abs(way.y()) * size.height()) / 2;
  };
  const QSizeF label(font.horizontalAdvance(readable(std::max(std::abs(low), std::abs(high)))),
                     font.height());
  const QPointF way = (line.p2() - line.p1()) / line.length();
  painter.setPen(faint_ink);
  painter.drawLine(line);
  const auto ticks = round_ticks({low, high}, std::max(2.0, line.length() / (2 * reach(way, label) + 14)));
  for (const Tick& tick : ticks) {
    const QPointF at = line.pointAt((tick.value - low) / (high - low));
    const QString text = tick.label.find_first_of(".e") == std::string::npos
                             ? readable(tick.value)
                             : QString::fromStdString(tick.label);
    painter.drawLine(at, at + outward * 4);
    // Slanting axes meet at a corner, where their labels would cover each other.
    const bool slanting = std::abs(way.x() * way.y()) > 0.01;
    if (slanting &&
        std::min(QLineF(at, line.p1()).length(), QLineF(at, line.p2()).length()) < 0.4 * reach(way, label))
      continue;
    const QPointF middle = at + outward * (7 + reach(outward, font.size(0, text)));
    painter.drawText(QRectF(middle - QPointF(80, 10), QSizeF(160, 20)), Qt::AlignCenter, text);
  }
  painter.save();
  painter.setPen(ink);
  painter.translate(line.center() + outward * (11 + 2 * reach(outward, label) + font.height() / 2));
  const double angle = -line.angle() + (way.x() < -1e-6 || (way.x() < 1e-6 && way.y() > 0) ? 180 : 0);
  painter.rotate(angle);
  painter.drawText(QRectF(-120, -10, 240, 20), Qt::AlignCenter, title);
  painter.restore();
}

}  // namespace isolith::ui
