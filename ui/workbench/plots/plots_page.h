#pragma once

#include <QTabWidget>

#include "panels/algorithm_panel.h"
#include "plots/distribution_plots.h"

namespace isolith::ui {

class PlotsPage : public Page {
  Q_OBJECT
 public:
  /// Fitted values are sent to the forms of `algorithms`.
  PlotsPage(Session& session, AlgorithmPanel& algorithms);

  [[nodiscard]] QWidget* picture() override;
  void show_histogram(const QString& object, const QString& property);

 private:
  QTabWidget* plots_;
  HistogramPlot* histogram_;
};

}  // namespace isolith::ui
