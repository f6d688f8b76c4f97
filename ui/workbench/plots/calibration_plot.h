#pragma once

#include <QLineEdit>

#include "plots/plot.h"

namespace isolith::ui {

/// How much left-out core each value of the C parameter misclassifies.
class CalibrationPlot : public Plot {
  Q_OBJECT
 public:
  explicit CalibrationPlot(Session& session);

 Q_SIGNALS:
  void sends(const QString& field, const QString& value);

 private:
  void calibrate();

  ObjectSelector* samples_;
  QLineEdit* accepted_;
  std::optional<double> chosen_;
};

}  // namespace isolith::ui
