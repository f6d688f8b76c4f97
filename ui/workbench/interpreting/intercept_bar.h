#pragma once

#include <QComboBox>

#include "project/session.h"
#include "scene/scene.h"
#include "views/page.h"

namespace isolith::ui {

/// Gives the selected intercepts to a vein or seam. The views show all intercepts while it is on screen.
class InterceptBar : public QWidget {
  Q_OBJECT
 public:
  InterceptBar(Session& session, Scene& scene);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void list_sheets();
  void follow();
  void assign(const QString& sheet);

  Session& session_;
  Scene& scene_;
  QLabel* count_;
  QComboBox* sheet_;
  QAbstractButton *give_, *drop_;
};

/// Whether the scene's model has veins or seams.
[[nodiscard]] bool has_intercepts(const Scene& scene);

}  // namespace isolith::ui
