#pragma once

#include <QWidget>

namespace isolith::ui {

/// What the window shows while the project is empty.
class Welcome : public QWidget {
  Q_OBJECT
 public:
  Welcome();

 Q_SIGNALS:
  void wants_model();
  void wants_demo();
  void wants_project();
};

}  // namespace isolith::ui
