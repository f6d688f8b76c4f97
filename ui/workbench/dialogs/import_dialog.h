#pragma once

#include <QCheckBox>
#include <QDialog>
#include <QListWidget>
#include <QTableWidget>

#include "project/dropped_tables.h"
#include "project/session.h"
#include "views/page.h"

namespace isolith::ui {

/// Shows what some tables seem to be, their first rows and their problems, and imports them.
class ImportDialog : public QDialog {
  Q_OBJECT
 public:
  /// With `to_model`, modelling is the first choice.
  ImportDialog(Session& session, bool to_model, QWidget* parent);
  void add_files(const QStringList& files);

 Q_SIGNALS:
  /// The samples are in the project.
  void wants_model(const QString& samples, const QString& rocks);

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void list_tables();
  void show_table();
  void show_columns(DroppedTable& table);
  void check();
  void show_problems(const std::vector<Problem>& problems);
  void import(bool and_model);

  Session& session_;
  std::vector<DroppedTable> tables_;
  std::vector<TableImport> plan_;
  int checks_ = 0;
  QTableWidget *files_, *preview_;
  QHBoxLayout* columns_;
  QListWidget* problems_;
  QLabel* verdict_;
  QCheckBox* skip_;
  QAbstractButton *import_, *model_;
};

/// The local files of a drag.
[[nodiscard]] QStringList files_in(const QDropEvent& event);

}  // namespace isolith::ui
