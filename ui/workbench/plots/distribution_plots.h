#pragma once

#include <QCheckBox>
#include <QComboBox>

#include "plots/plot.h"

namespace isolith::ui {

/// In rising order.
struct WeightedValues {
  std::vector<double> values{}, weights{};
};

/// Of a property's values, or the shares of its categories.
class HistogramPlot : public Plot {
  Q_OBJECT
 public:
  explicit HistogramPlot(Session& session);
  void choose(const QString& object, const QString& property) { values_->choose(object, property); }

 private:
  void draw();
  void list_weights();
  void draw_values(const PropertyView& property, WeightedValues known);
  void draw_shares(const PropertyView& property, const WeightedValues& known);

  ObjectSelector* values_;
  QComboBox* weights_;
  QCheckBox* logarithmic_;
};

class QuantilePlot : public Plot {
  Q_OBJECT
 public:
  explicit QuantilePlot(Session& session);

 private:
  void draw();

  ObjectSelector *across_, *upward_;
};

/// How one rock's volume varies over the realizations.
class VolumePlot : public Plot {
  Q_OBJECT
 public:
  explicit VolumePlot(Session& session);

 private:
  void list_runs();
  void list_rocks();
  void draw();

  QComboBox *run_, *rock_;
};

}  // namespace isolith::ui
