#pragma once

#include <QMainWindow>
#include <QTabWidget>

#include "dialogs/import_dialog.h"
#include "panels/algorithm_panel.h"
#include "panels/log_panel.h"
#include "panels/object_tree.h"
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
  void lay_out();
  QDockWidget* dock(const QString& title, QWidget* content, Qt::DockWidgetArea area);
  void make_status_bar();
  void follow_project(const SharedProject& before);
  // In menus.cpp
  void make_menus();
  // In workflows.cpp
  ImportDialog* start_import(bool to_model);
  void model(const QString& samples, const QString& rocks);
  void run_demo();
  void prepare_simulation();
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
  bool may_close_ = false;
};

}  // namespace isolith::ui
