#pragma once

#include <QTreeWidget>

#include "scene/scene.h"

namespace isolith::ui {

/// The values of the block, sample or solid that was last clicked on.
class PickPanel : public QTreeWidget {
  Q_OBJECT
 public:
  PickPanel();
  void show_pick(const ProjectView& project, const Pick& pick);
};

}  // namespace isolith::ui
