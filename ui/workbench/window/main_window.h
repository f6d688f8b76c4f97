#pragma once

#include <QMainWindow>
#include <QStackedWidget>
#include <QTabWidget>

#include "dialogs/import_dialog.h"
#include "panels/algorithm_panel.h"
#include "panels/log_panel.h"
#include "panels/object_tree.h"
#include "tables/table_panel.h"
#include "window/project_files.h"

namespace isolith::ui {

/// Sets what the application's windows share. Call it once there is an application.
void prepare_application();

class MainWindow : public QMainWindow {
  Q_OBJECT
 public:
  MainWindow();
  ~MainWindow() override;

  /// Opens a project, loads parameters, runs a script or imports data, by what each file is.
  void open_files(const QStringList& files);

  [[nodiscard]] Session& session() { return session_; }
  [[nodiscard]] Scene& scene() { return scene_; }

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void closeEvent(QCloseEvent* event) override;

 private:
  // In main_window.cpp
  void make_docks();
  void make_pages();
  /// A study's tables and plots get the whole window.
  void make_room();
  void show_pick(const Pick& pick);
  QDockWidget* dock(const QString& title, QWidget* content, Qt::DockWidgetArea area);
  void make_status_bar();
  void follow_project(const SharedProject& before);
  // In menus.cpp
  QAction* add_action(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                      const std::function<void()>& act, const QString& picture = {});
  void make_file_menu();
  void make_menus();
  // In workflows.cpp
  ImportDialog* start_import(bool to_model, bool may_update = true);
  void model(const QStringList& commands);
  void open_tutorial(const QString& name);
  void show_changes();
  void simulate();
  void export_model();
  void plot_section();
  void export_object(const QString& object);
  void save_picture();
  void save_log();
  void attempt(const std::function<void()>& work);

  Session session_;
  Viewpoint viewpoint_;
  Scene scene_{viewpoint_};
  ProjectFiles* files_;
  QStackedWidget* centre_;
  QTabWidget* pages_;
  ObjectTree* tree_ = nullptr;
  AlgorithmPanel* algorithms_ = nullptr;
  LogPanel* log_ = nullptr;
  TablePanel* tables_ = nullptr;
  QString blocks_shown_;
  QByteArray docks_before_study_;
  bool may_close_ = false;
};

}  // namespace isolith::ui
