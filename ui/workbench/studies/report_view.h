#pragma once

#include <QJsonArray>
#include <QJsonObject>
#include <QTextBrowser>

#include "model_record.h"

namespace isolith::ui {

/// Some parts of a study's report.html: their text, tables and pictures.
class ReportView : public QTextBrowser {
  Q_OBJECT
 public:
  ReportView();

  /// `folder` is that of the results among the stored files, with its last /. `otherwise` is shown without
  /// any.
  /// The part "warnings" has the run's warnings, and a * before a part puts its pictures first.
  void show_parts(const host::StoredFiles& files, const std::string& folder, const QStringList& parts,
                  const QString& otherwise);
  [[nodiscard]] int warnings() const { return report_data_["warnings"].toArray().size(); }

 protected:
  QVariant loadResource(int type, const QUrl& name) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void lay_out();
  [[nodiscard]] QString html_of(const QJsonObject& item);

  host::StoredFiles files_;
  host::StoredFile::Shared report_;
  std::string folder_;
  QJsonObject report_data_;
  QStringList wanted_;
  QString otherwise_;
  std::vector<std::pair<host::StoredFile::Shared, int>> pictures_;  ///< each with its width
  int width_ = 0;
};

}  // namespace isolith::ui
