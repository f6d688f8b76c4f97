#include "views/fault_names.h"

#include "scene/decoration.h"

namespace isolith::ui {

void paint_fault_names(QPainter& painter, const Scene& scene, const QRectF& room,
                       const NamePlaces& places_of) {
  TakenPlaces free{room};
  for (const auto& shown : scene.layers()) {
    for (std::size_t k = 0; shown->object().holds_faults() && k < shown->entries().size(); ++k) {
      const QString& name = shown->entries()[k].name;
      if (shown->state(name) == Qt::Unchecked) continue;
      const QString text = painter.fontMetrics().elidedText(name, Qt::ElideRight, 140);
      QRectF box({}, QSizeF(painter.fontMetrics().size(Qt::TextSingleLine, text)) + QSizeF(8, 2));
      QVector<QPointF> places = places_of((*shown->object().solids)[k].mesh);
      std::ranges::sort(places, {}, &QPointF::y);
      const auto is_free = [&](const QPointF& place) {
        box.moveCenter(place);
        return free.take(box);
      };
      if (std::ranges::none_of(places, is_free)) continue;
      painter.setPen(ink);
      painter.setBrush(Qt::white);
      painter.drawRect(box);
      painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
    }
  }
}

}  // namespace isolith::ui
