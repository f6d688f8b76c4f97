#pragma once

#include <QWidget>

#include "scene/viewpoint.h"

namespace isolith::ui {

/// Chooses the viewpoint's section, and moves it.
class SectionBar : public QWidget {
  Q_OBJECT
 public:
  explicit SectionBar(Viewpoint& viewpoint);
};

}  // namespace isolith::ui
