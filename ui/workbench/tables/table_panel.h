#pragma once

#include <QTableView>

#include "project/session.h"
#include "tables/rows.h"
#include "views/page.h"

namespace isolith::ui {

class SortedRows;

/// The volumes, holes, samples and intercepts as tables that sort. A row and its place in the views select
/// each other.
class TablePanel : public QWidget {
  Q_OBJECT
 public:
  TablePanel(Session& session, Scene& scene);
  void show_volumes();

 protected:
  void showEvent(QShowEvent* /*event*/) override { list_tables(); }

 private:
  void list_tables();
  void fill();
  void point_out();
  void follow_selection();
  /// The selected rows, or all, under their headings.
  [[nodiscard]] std::string text(char separator, bool only_selected) const;

  Session& session_;
  Scene& scene_;
  QComboBox* choice_;
  QTableView* view_;
  SortedRows* rows_;
  std::vector<std::function<Rows()>> sources_;
  std::pair<SharedProject, QString> filled_;
  QString chosen_;  ///< by the user; otherwise the first is shown
  bool pointing_ = false;
};

}  // namespace isolith::ui
