#pragma once

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QSlider>

#include "project/session.h"
#include "scene/scene.h"
#include "views/page.h"

namespace isolith::ui {

/// How one object of the scene is drawn and filtered.
class DisplayPanel : public QWidget {
  Q_OBJECT
 public:
  DisplayPanel(Session& session, Scene& scene);
  void edit(const QString& object);

 private:
  void add_sections(QFormLayout* form);
  void follow();
  void list_entries(const ShownLayer& shown);
  void change(const std::function<void(Layer&)>& how);

  Scene& scene_;
  QString object_;
  QLabel* title_;
  QListWidget* entries_;
  QLineEdit *minimum_, *maximum_;
  QSlider *opacity_, *realization_;
  QCheckBox* as_blocks_;
  QAbstractButton* colours_;
  QWidget *range_, *sections_;
};

}  // namespace isolith::ui
