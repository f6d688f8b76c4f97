#pragma once

#include <QTreeWidget>

#include "project/session.h"
#include "scene/scene.h"

namespace isolith::ui {

/// The project's objects, with their properties and regions. What is ticked is in the scene.
class ObjectTree : public QTreeWidget {
  Q_OBJECT
 public:
  ObjectTree(Session& session, Scene& scene);

  /// Of the selected row; empty if there is none.
  [[nodiscard]] QString current_object() const;
  void select(const QString& object);

 Q_SIGNALS:
  void selected(const QString& object);
  void wants_histogram(const QString& object, const QString& property);
  void wants_parameters(const std::string& xml);
  void wants_export(const QString& object);

 protected:
  void contextMenuEvent(QContextMenuEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void rebuild();
  void tick_shown();
  void apply_tick(const QTreeWidgetItem* item);
  void remove(const QTreeWidgetItem* item);

  Session& session_;
  Scene& scene_;
};

}  // namespace isolith::ui
