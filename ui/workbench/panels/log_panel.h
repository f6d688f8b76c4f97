#pragma once

#include <QFile>
#include <QTabWidget>

#include "project/session.h"

namespace isolith::ui {

/// The messages, the console and the commands. The commands also go to a file as they come, so that a crash
/// loses no work.
class LogPanel : public QTabWidget {
  Q_OBJECT
 public:
  explicit LogPanel(Session& session);
  /// Throws InputError.
  void save_commands(const QString& file) const;

 private:
  void keep(const QString& command);

  QStringList commands_;
  QFile kept_;
};

/// The user's own folder for the workbench's files.
[[nodiscard]] QString data_folder(const QString& name);

}  // namespace isolith::ui
