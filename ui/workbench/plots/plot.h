#pragma once

#include <qwt_mended.h>
#include <qwt_plot.h>
#include <qwt_plot_curve.h>

#include <QFormLayout>

#include "project/session.h"
#include "selectors.h"
#include "views/page.h"

namespace isolith::ui {

/// A chart, with its controls and a few figures beside it.
class Plot : public QWidget {
  Q_OBJECT
 public:
  explicit Plot(Session& session);
  [[nodiscard]] QwtPlot* chart() const { return chart_; }
  void say(const QString& text) { figures_->setText(text); }

 protected:
  /// Adds a selector of a property, which calls `changed` when that is chosen.
  ObjectSelector* add_selector(const QString& caption, const char* name,
                               const std::function<void()>& changed);
  /// Null if nothing is chosen.
  [[nodiscard]] const PropertyView* chosen_in(const ObjectSelector* selector) const;

  /// Empties the chart. The titles may be users' text.
  void start(const QString& title, const QString& x, const QString& y);
  QwtPlotCurve* add_line(const QVector<QPointF>& points, const QColor& colour,
                         Qt::PenStyle style = Qt::SolidLine);
  QwtPlotCurve* add_dots(const QVector<QPointF>& points, const QColor& colour, int size = 8);
  /// Counts the values in about so many bars of a round width, or of a round ratio on a `logarithmic` axis,
  /// for which they must be above 0. Without weights each counts the same.
  void add_histogram(const std::vector<double>& sorted, const std::function<QColor(double)>& colour_of,
                     int bars, std::span<const double> weights = {}, bool logarithmic = false);
  void add_mark(double x, const QString& label);

  Session& session_;
  QFormLayout* controls_;

 private:
  QwtPlot* chart_;
  QLabel* figures_;
};

/// To four digits.
[[nodiscard]] QString figure(double number);
/// The values that are known, in order; of very many, an even selection.
[[nodiscard]] std::vector<double> sorted_known(const PropertyView& property);

}  // namespace isolith::ui
