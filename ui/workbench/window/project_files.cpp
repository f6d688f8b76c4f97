#include "window/project_files.h"

#include <QSettings>

#include "dialogs/file_choice.h"
#include "project/commands.h"

namespace isolith::ui {
QStringList ProjectFiles::recent() { return QSettings().value("recent").toStringList(); }

void ProjectFiles::remember(const QString& file) {
  QStringList files = QStringList{file} + recent();
  files.removeDuplicates();
  QSettings().setValue("recent", QStringList(files.mid(0, 10)));
}

void ProjectFiles::when_safe(const std::function<void()>& then) {
  if (!session_.modified() && !session_.changing()) return then();
  ask(window_,
      session_.changing() ? "A run is not finished. Save the project when it is?"
                          : "The project has changed. Save it first?",
      QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, [this, then](int answer) {
        if (answer == QMessageBox::Save) save(then);
        if (answer == QMessageBox::Discard) session_.cancel(), then();
      });
}

void ProjectFiles::replace(const QString& folder) {
  when_safe([=, this] {
    const auto command = [&] {
      return QStringList{folder.isEmpty() ? "NewProject" : command_line("LoadProject", {folder})};
    };
    session_.run("Opening the project", command, Session::Effect::replaces, this,
                 [=, this](const Outcome& outcome) {
                   if (!outcome.done) return;
                   // Saving adds the ending, and so would write elsewhere.
                   path_ = folder.endsWith(".prj") ? folder : QString();
                   if (!folder.isEmpty()) remember(folder);
                   Q_EMIT replaced();
                 });
  });
}

void ProjectFiles::start_new() { replace({}); }

void ProjectFiles::open(const QString& folder) { replace(folder); }

void ProjectFiles::save(const std::function<void()>& then) {
  path_.isEmpty() ? save_as(then) : save_to(path_, then);
}

void ProjectFiles::save_as(const std::function<void()>& then) {
  ask_where_to_save(window_, "Save the project", "Projects (*.prj)", "prj",
                    [this, then](const QString& name) { save_to(name, then); });
}

void ProjectFiles::save_to(const QString& folder, const std::function<void()>& then) {
  session_.run(
      "Saving the project", [&] { return QStringList{command_line("SaveProject", {folder})}; },
      Session::Effect::saves, this,
      [=, this](const Outcome& outcome) {
        if (!outcome.done) return;
        remember(path_ = folder);
        if (then) then();
      });
}

}  // namespace isolith::ui
