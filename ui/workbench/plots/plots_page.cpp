#include "plots/plots_page.h"

#include "plots/calibration_plot.h"
#include "plots/variogram_plot.h"

namespace isolith::ui {

PlotsPage::PlotsPage(Session& session, AlgorithmPanel& algorithms)
    : plots_(new QTabWidget), histogram_(new HistogramPlot(session)) {
  auto* variogram = new VariogramPlot(session);
  auto* calibration = new CalibrationPlot(session);
  plots_->setObjectName("plots");
  plots_->setDocumentMode(true);
  plots_->addTab(histogram_, "Histogram");
  plots_->addTab(new QuantilePlot(session), "Q-Q");
  plots_->addTab(variogram, "Variogram");
  plots_->addTab(calibration, "C calibration");
  plots_->addTab(new VolumePlot(session), "Volumes");
  page_column(this)->addWidget(plots_);
  connect(variogram, &VariogramPlot::sends, this, [variogram, &algorithms](const ParameterElement& model) {
    variogram->say(algorithms.take_variogram(model));
  });
  connect(calibration, &CalibrationPlot::sends, this,
          [calibration, &algorithms](const QString& field, const QString& value) {
            calibration->say(algorithms.take_value(field, value));
          });
}

QWidget* PlotsPage::picture() { return qobject_cast<Plot*>(plots_->currentWidget())->chart(); }

void PlotsPage::show_histogram(const QString& object, const QString& property) {
  plots_->setCurrentWidget(histogram_);
  histogram_->choose(object, property);
}

}  // namespace isolith::ui
