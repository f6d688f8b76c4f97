#pragma once

#include "plots/plot.h"
#include "variogram/fit.h"
#include "variogram_input.h"

namespace isolith::ui {

/// An experimental variogram and its model, which is fitted and then changed by typing or by dragging.
class VariogramPlot : public Plot {
  Q_OBJECT
 public:
  explicit VariogramPlot(Session& session);

  /// The nugget's, and then one at each structure's range.
  [[nodiscard]] QVector<QPointF> handles() const;

 Q_SIGNALS:
  void sends(const isolith::ParameterElement& model);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void list_transforms();
  void measure();
  /// Nothing while the fields do not make a variogram.
  [[nodiscard]] std::optional<Variogram> model() const;
  [[nodiscard]] double range_along(const Structure& structure) const;
  void drag(int handle, const QPointF& to);
  void draw();

  ObjectSelector* values_;
  QComboBox* transform_;
  QLineEdit *direction_, *lag_;
  VariogramInput* input_;
  QString title_;
  std::vector<ExperimentalVariogram> measured_;
  Point way_{0, 1, 0};
  int dragged_ = -1;
};

}  // namespace isolith::ui
