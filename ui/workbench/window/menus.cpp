// The main window's menus and tool bar.
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

#include "base/version.h"
#include "dialogs/file_choice.h"
#include "dialogs/grid_dialog.h"
#include "views/icons.h"
#include "window/main_window.h"
#include "window/welcome.h"

namespace isolith::ui {

QAction* MainWindow::add_action(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                                const std::function<void()>& act, const QString& picture) {
  QAction* action = menu->addAction(text, this, act, keys);
  action->setObjectName(name);
  if (!picture.isEmpty()) action->setIcon(icon(picture));
  return action;
}

void MainWindow::make_file_menu() {
  QMenu* file = menuBar()->addMenu("&File");
  add_action(file, "new", "&New project", QKeySequence::New, [this] { files_->start_new(); });
  add_action(
      file, "open", "&Open…", QKeySequence::Open,
      [this] {
        ask_for_folder(this, "Open a project's folder",
                       [this](const QString& folder) { open_files({folder}); });
      },
      "open");
  QMenu* recent = file->addMenu("&Recent");
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] {
    recent->clear();
    for (const QString& path : ProjectFiles::recent())
      recent->addAction(QString(path).replace("&", "&&"), this, [this, path] { open_files({path}); });
  });
  add_action(
      file, "save", "&Save", QKeySequence::Save, [this] { files_->save(); }, "save");
  add_action(file, "save_as", "Save &as…", QKeySequence("Ctrl+Shift+S"), [this] { files_->save_as(); });
  file->addSeparator();
  add_action(
      file, "import_files", "&Import…", QKeySequence("Ctrl+I"),
      [this] {
        ask_for_files(this, "Import tables, blocks, wireframes, parameters or a script", {},
                      [this](const QStringList& files) { open_files(files); });
      },
      "import");
  add_action(file, "export", "&Export the selected object…", QKeySequence("Ctrl+E"),
             [this] { export_object(tree_->current_object()); });
  add_action(
      file, "export_model", "Export the &model and its reports…", QKeySequence("Ctrl+Shift+E"),
      [this] { export_model(); }, "export")
      ->setIconText("Export");
  add_action(
      file, "picture", "Save a &picture…", QKeySequence("Ctrl+P"), [this] { save_picture(); }, "picture")
      ->setIconText("Picture");
  add_action(
      file, "plot_section", "Save the section as P&DF…", QKeySequence("Ctrl+Shift+P"),
      [this] { plot_section(); }, "pdf")
      ->setIconText("Section PDF");
  add_action(file, "log", "Save the &commands…", QKeySequence("Ctrl+L"), [this] { save_log(); });
  file->addSeparator();
  add_action(file, "quit", "&Quit", QKeySequence("Ctrl+Q"), [this] { close(); });
}

void MainWindow::make_menus() {
  make_file_menu();
  QMenu* edit = menuBar()->addMenu("&Edit");
  QAction* undo = add_action(
      edit, "undo", "&Undo", QKeySequence::Undo, [this] { session_.undo(); }, "undo");
  QAction* redo = add_action(
      edit, "redo", "&Redo", {}, [this] { session_.redo(); }, "redo");
  redo->setShortcuts({QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")});
  undo->setIconText("Undo");
  redo->setIconText("Redo");

  QMenu* model = menuBar()->addMenu("&Model");
  add_action(
      model, "model_drillholes", "&Model my drillholes…", QKeySequence("Ctrl+M"),
      [this] { start_import(true); }, "model");
  add_action(
      model, "reload", "Re&load the tables…", QKeySequence("F5"), [this] { start_import(true)->reload(); },
      "reload");
  add_action(
      model, "simulate", "&Simulate the rocks…", QKeySequence("Ctrl+R"), [this] { simulate(); }, "simulate");
  add_action(
      model, "new_grid", "New &grid…", QKeySequence("Ctrl+G"), [this] { ask_for_grid(session_, this); },
      "grid");
  QMenu* tutorials = model->addMenu("&Tutorial deposits");
  for (const Tutorial& each : tutorials_offered)
    add_action(
        tutorials, "", each.title, {}, [this, name = each.name] { open_tutorial(name); }, each.icon);

  QMenu* view = menuBar()->addMenu("&View");
  add_action(view, "fit", "&Fit", QKeySequence("Ctrl+0"), [this] { viewpoint_.fit(); });
  view->addSeparator();
  for (auto* panel : findChildren<QDockWidget*>()) view->addAction(panel->toggleViewAction());
  add_action(menuBar()->addMenu("&Help"), "about", "&About", {}, [this] {
    QMessageBox::about(
        this, "Isolith",
        QString("Isolith %1, under the MIT licence.\nIt uses Qt, Qwt and, for the 3D view, VTK.\n\nDrag to "
                "turn the view, "
                "Shift-drag to move it, and roll the wheel to zoom.\nDrag a section by its blue edge.")
            .arg(version()));
  });

  QToolBar* tools = addToolBar("Tools");
  tools->setObjectName("tools");
  tools->setMovable(false);
  tools->setIconSize({20, 20});
  tools->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  for (const char* name : {"open", "save", "import_files", "", "model_drillholes", "reload", "simulate", "",
                           "undo", "redo", "", "picture", "plot_section", "export_model"})
    tools->addAction(*name == '\0' ? tools->addSeparator() : findChild<QAction*>(name));
  connect(&session_, &Session::state_changed, this, [=, this] {
    undo->setEnabled(session_.at_rest() && !session_.last_undoable().isEmpty());
    undo->setText("&Undo " + session_.last_undoable().replace("&", "&&"));
    redo->setEnabled(session_.at_rest() && !session_.next_redoable().isEmpty());
    redo->setText("&Redo " + session_.next_redoable().replace("&", "&&"));
    for (const char* name : {"reload", "export_model"})
      findChild<QAction*>(name)->setEnabled(scene_.model() != nullptr);
    for (const char* name : {"simulate", "picture", "plot_section"})
      findChild<QAction*>(name)->setEnabled(!session_.project()->objects.empty());
  });
}

}  // namespace isolith::ui
