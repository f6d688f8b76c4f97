#pragma once

#include <QPainter>

#include "scene/scene.h"

namespace isolith::ui {

/// The pixels at which a fault's name may stand.
using NamePlaces = std::function<QVector<QPointF>(const Mesh& fault)>;

/// Names each fault that is shown, at the highest of its places that is in the room and clear of the others.
void paint_fault_names(QPainter& painter, const Scene& scene, const QRectF& room,
                       const NamePlaces& places_of);

}  // namespace isolith::ui
