// The main window's menus and tool bar.
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

#include "base/version.h"
#include "dialogs/file_choice.h"
#include "dialogs/grid_dialog.h"
#include "window/main_window.h"

namespace isolith::ui {

void MainWindow::make_menus() {
  const auto add = [this](QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                          const std::function<void()>& act) {
    QAction* action = menu->addAction(text, this, act, keys);
    action->setObjectName(name);
    return action;
  };
  QMenu* file = menuBar()->addMenu("&File");
  add(file, "new", "&New project", QKeySequence::New, [this] { files_->start_new(); });
  QAction* open = add(file, "open", "&Open…", QKeySequence::Open, [this] {
    ask_for_folder(this, "Open a project's folder", [this](const QString& folder) { open_files({folder}); });
  });
  QMenu* recent = file->addMenu("&Recent");
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] {
    recent->clear();
    for (const QString& path : ProjectFiles::recent())
      recent->addAction(QString(path).replace("&", "&&"), this, [this, path] { open_files({path}); });
  });
  QAction* save = add(file, "save", "&Save", QKeySequence::Save, [this] { files_->save(); });
  add(file, "save_as", "Save &as…", QKeySequence("Ctrl+Shift+S"), [this] { files_->save_as(); });
  file->addSeparator();
  QAction* import = add(file, "import_files", "&Import…", QKeySequence("Ctrl+I"), [this] {
    ask_for_files(this, "Import tables, blocks, wireframes, parameters or a script", {},
                  [this](const QStringList& files) { open_files(files); });
  });
  add(file, "export", "&Export the selected object…", QKeySequence("Ctrl+E"),
      [this] { export_object(tree_->current_object()); });
  QAction* picture =
      add(file, "picture", "Save a &picture…", QKeySequence("Ctrl+P"), [this] { save_picture(); });
  add(file, "log", "Save the &commands…", QKeySequence("Ctrl+L"), [this] { save_log(); });
  file->addSeparator();
  add(file, "quit", "&Quit", QKeySequence("Ctrl+Q"), [this] { close(); });

  QAction* undo =
      add(menuBar()->addMenu("&Edit"), "undo", "&Undo", QKeySequence::Undo, [this] { session_.undo(); });
  undo->setIconText("Undo");
  connect(&session_, &Session::state_changed, this, [this, undo] {
    undo->setEnabled(!session_.busy() && !session_.last_undoable().isEmpty());
    undo->setText("&Undo " + session_.last_undoable().replace("&", "&&"));
  });

  QMenu* model = menuBar()->addMenu("&Model");
  QAction* drillholes = add(model, "model_drillholes", "&Model my drillholes…", QKeySequence("Ctrl+M"),
                            [this] { start_import(true); });
  QAction* simulate = add(model, "simulate", "&Simulate the rocks…", QKeySequence("Ctrl+R"),
                          [this] { prepare_simulation(); });
  add(model, "new_grid", "New &grid…", QKeySequence("Ctrl+G"), [this] { ask_for_grid(session_, this); });
  add(model, "run_demo", "&Demo", {}, [this] { run_demo(); });

  QMenu* view = menuBar()->addMenu("&View");
  add(view, "fit", "&Fit", QKeySequence("Ctrl+0"), [this] { viewpoint_.fit(); });
  view->addSeparator();
  for (auto* panel : findChildren<QDockWidget*>()) view->addAction(panel->toggleViewAction());
  add(menuBar()->addMenu("&Help"), "about", "&About", {}, [this] {
    QMessageBox::about(
        this, "Isolith",
        QString("Isolith %1, under the MIT licence.\nIt uses Qt, VTK and Qwt.\n\nDrag to turn the view, "
                "Shift-drag to move it, and roll the wheel to zoom.\nDrag a section by its blue edge.")
            .arg(version()));
  });

  QToolBar* tools = addToolBar("Tools");
  tools->setMovable(false);
  tools->addActions({open, save, import});
  tools->addSeparator();
  tools->addActions({drillholes, simulate, undo});
  tools->addSeparator();
  tools->addAction(picture);
}

}  // namespace isolith::ui
