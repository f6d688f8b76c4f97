#include "scene/decoration.h"

#include <QSet>

#include "report/axis.h"

namespace isolith::ui {
namespace {

struct LegendPart {
  QString title;
  std::vector<LegendEntry> entries{};
  std::optional<std::array<float, 2>> scale{};
};

std::vector<LegendPart> legend_parts(const Scene& scene) {
  constexpr std::size_t max_entries = 18;
  std::vector<LegendPart> parts;
  QSet<QString> listed;
  for (const auto& shown : scene.layers()) {
    LegendPart part{shown->property() ? shown->property()->name : shown->object().name};
    if (shown->has_scale()) part.scale = shown->scale();
    for (const auto& entry : shown->entries()) {
      const QString mark = entry.name + entry.colour.name();
      if (shown->state(entry.name) != Qt::Unchecked && !listed.contains(mark)) part.entries.push_back(entry);
      if (shown->state(entry.name) != Qt::Unchecked) listed << mark;
    }
    if (const std::size_t count = part.entries.size(); count > max_entries) {
      part.entries.resize(max_entries);
      part.entries.back() = {QString("and %1 more").arg(count - max_entries + 1), Qt::transparent};
    }
    if (part.scale || !part.entries.empty()) parts.push_back(part);
  }
  return parts;
}

void paint_scale(QPainter& painter, const QRect& bar, const std::array<float, 2>& scale) {
  for (int y = 0; y < bar.height(); ++y)
    painter.fillRect(bar.left(), bar.bottom() - y, bar.width(), 1,
                     QColor(ramp_colour(1.0 * y / bar.height())));
  const Scale ends{scale[0], scale[1] > scale[0] ? scale[1] : scale[0] + 1};
  for (const Tick& tick : round_ticks(ends, 5)) {
    const int y = bar.bottom() - static_cast<int>(ends.share(tick.value) * bar.height());
    painter.drawText(QRect(bar.right() + 7, y - 10, 120, 20), Qt::AlignVCenter,
                     QString::fromStdString(tick.label));
  }
}

}  // namespace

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
    const int height = line * (1 + static_cast<int>(part.entries.size())) + (part.scale ? 150 : 0) + 8;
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
