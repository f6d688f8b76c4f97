#pragma once

#include <QWidget>

#include "scene/scene.h"

namespace isolith::ui {

/// Chooses the section of a scene's viewpoint, turns it, and moves it by blocks or from fence to fence.
class SectionBar : public QWidget {
  Q_OBJECT
 public:
  /// A flat section has a corridor, and its own title. In 3D the bar names it.
  SectionBar(const Scene& scene, bool is_flat);
};

}  // namespace isolith::ui
