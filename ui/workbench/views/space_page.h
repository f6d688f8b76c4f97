#pragma once

#include "project/session.h"
#include "views/page.h"
#include "views/space_view.h"

namespace isolith::ui {

/// The 3D view, with its sections and its camera.
class SpacePage : public Page {
  Q_OBJECT
 public:
  SpacePage(Session& session, Scene& scene);
  [[nodiscard]] SpaceView* picture() override { return view_; }

 private:
  SpaceView* view_;
};

}  // namespace isolith::ui
