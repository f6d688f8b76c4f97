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
  /// With `to_model`, modelling is the first choice. The tables may update the `model`, unless that is null.
  ImportDialog(Session& session, bool to_model, const ModelView* model, QWidget* parent);
  void add_files(const QStringList& files);
  /// Lists the model's own tables, to update it with.
  void reload();

 Q_SIGNALS:
  /// The tables are in the project, and these commands model them.
  void wants_model(const QStringList& commands);
  void updating();
  void updated();

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  [[nodiscard]] bool updates() const { return existing_ && update_->isChecked(); }
  [[nodiscard]] ImportChoices choices() const;
  void gather(std::vector<DroppedTable> read);
  void list_tables();
  void show_table();
  void show_columns(DroppedTable& table);
  void check();
  void show_problems(const std::vector<Problem>& problems);
  void import(bool and_model);

  Session& session_;
  std::optional<ModelView> existing_;
  std::vector<DroppedTable> tables_, own_;  ///< those that are listed, and the existing model's
  std::vector<TableImport> plan_;
  int checks_ = 0;
  QTableWidget *files_, *preview_;
  QHBoxLayout* columns_;
  QListWidget* problems_;
  QLabel* verdict_;
  QCheckBox *update_, *skip_;
  QComboBox *unit_, *dip_down_, *sense_;
  QAbstractButton *import_, *model_;
};

/// The local files of a drag.
[[nodiscard]] QStringList files_in(const QDropEvent& event);

}  // namespace isolith::ui
