#pragma once

#include <QScrollArea>

#include "catalogue.h"
#include "xml_field.h"

namespace isolith::ui {

/// An algorithm's form, and the XML that it stands for.
class AlgorithmForm : public QScrollArea {
  Q_OBJECT
 public:
  /// Throws InputError.
  AlgorithmForm(QString algorithm, QString file, const Catalogue& catalogue);

  [[nodiscard]] const QString& algorithm() const { return algorithm_; }
  /// It includes what the last load() was given and the form has no field for.
  [[nodiscard]] ParameterElement parameters() const;
  /// Starts from the form's defaults. Gives a sentence for each value that its field cannot hold.
  QStringList load(const ParameterElement& given);

  /// Turns the fields red, with their reasons, and shows the first. Earlier marks are cleared.
  void mark(const std::vector<std::pair<std::string, std::string>>& faults);
  /// Brings a field into view.
  void reveal(QWidget* field);

 private:
  [[nodiscard]] std::vector<QWidget*> fields() const;
  void rebuild();

  QString algorithm_;
  QString file_;
  const Catalogue& catalogue_;
  ParameterElement unplaced_;
};

}  // namespace isolith::ui
