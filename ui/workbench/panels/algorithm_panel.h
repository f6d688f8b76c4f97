#pragma once

#include <QComboBox>
#include <QStackedWidget>

#include "algorithm_form.h"
#include "project/session.h"
#include "variogram/variogram.h"
#include "views/page.h"

namespace isolith::ui {

/// The algorithms that are loaded, each with its form. A form keeps what was typed in it.
class AlgorithmPanel : public QWidget {
  Q_OBJECT
 public:
  explicit AlgorithmPanel(Session& session);

  /// Null while none is chosen.
  [[nodiscard]] AlgorithmForm* form() const;
  /// Opens the form that the parameters name, and fills it in. Says what goes wrong.
  void load(const std::function<ParameterElement()>& parameters);
  void load_file(const QString& file);
  /// Each puts its value in the open form, and gives a sentence on what it did.
  QString take_variogram(const ParameterElement& model);
  QString take_value(const QString& field, const QString& value);

 private:
  void list_algorithms();
  /// Throws InputError.
  void open(const QString& algorithm);
  void attempt(const std::function<void()>& work);
  void run();

  Session& session_;
  QMap<QString, QString> listed_;
  QComboBox* choice_;
  QStackedWidget* forms_;
  QLabel* reason_;
};

}  // namespace isolith::ui
