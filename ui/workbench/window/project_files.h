#pragma once

#include <QWidget>

#include "project/session.h"

namespace isolith::ui {

/// Opens and saves the project, and asks before unsaved work is lost.
class ProjectFiles : public QObject {
  Q_OBJECT
 public:
  ProjectFiles(Session& session, QWidget* window) : QObject(window), session_(session), window_(window) {}

  /// Empty until it is saved.
  [[nodiscard]] const QString& path() const { return path_; }
  void start_new();
  void open(const QString& folder);
  /// `then` is called if it is saved.
  void save(const std::function<void()>& then = {});
  void save_as(const std::function<void()>& then = {});
  /// Calls `then` at once, or when the user has saved the project or given it up.
  void when_safe(const std::function<void()>& then);

  [[nodiscard]] static QStringList recent();
  static void remember(const QString& file);

 Q_SIGNALS:
  /// Another project, or an empty one, has taken its place.
  void replaced();

 private:
  void replace(const QString& folder);
  void save_to(const QString& folder, const std::function<void()>& then);

  Session& session_;
  QWidget* window_;
  QString path_;
};

}  // namespace isolith::ui
