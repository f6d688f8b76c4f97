#include "plots/plot.h"

#include <qwt_painter.h>
#include <qwt_plot_canvas.h>
#include <qwt_plot_grid.h>
#include <qwt_plot_histogram.h>
#include <qwt_plot_layout.h>
#include <qwt_plot_marker.h>
#include <qwt_scale_draw.h>
#include <qwt_scale_engine.h>
#include <qwt_symbol.h>
#include <qwt_text_label.h>

#include <QScrollArea>
#include <numeric>

#include "base/text.h"
#include "report/axis.h"
#include "scene/decoration.h"
#include "small_inputs.h"
#include "statistics/percentiles.h"

namespace isolith::ui {

QString figure(double number) {
  return std::abs(number) >= 1000 && std::abs(number) < 1e15 ? readable(number)
                                                             : QString::number(number, 'g', 4);
}

std::vector<double> sorted_known(const PropertyView& property) {
  std::vector<double> sorted = sorted_selection(property.values, 2'000'000);
  std::erase_if(sorted, [](double value) { return std::isinf(value); });
  return sorted;
}

Plot::Plot(Session& session) : session_(session), chart_(new QwtPlot), figures_(plain_label({}, "figures")) {
  auto* side = new QWidget;
  auto* controls = new QWidget;
  controls_ = tight_form(controls);
  auto* column = new QVBoxLayout(side);
  column->addWidget(controls);
  column->addWidget(figures_);
  column->addStretch();
  auto* scroll = new QScrollArea;
  scroll->setWidget(side);
  scroll->setWidgetResizable(true);
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFixedWidth(290);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  row->addWidget(scroll);
  row->addWidget(chart_, 1);
  QwtPainter::setRoundingAlignment(false);
  chart_->setAutoFillBackground(true);
  chart_->setPalette(QPalette(Qt::white));
  chart_->setContentsMargins(10, 10, 24, 10);
  chart_->setCanvasBackground(Qt::white);
  chart_->setMinimumSize(200, 160);
  chart_->plotLayout()->setAlignCanvasToScales(true);
  qobject_cast<QFrame*>(chart_->canvas())->setFrameStyle(QFrame::NoFrame);
  start({}, {}, {});
}

ObjectSelector* Plot::add_selector(const QString& caption, const char* name,
                                   const std::function<void()>& changed) {
  auto* selector = new ObjectSelector(session_.catalogue(), {.region = false});
  selector->setObjectName(name);
  controls_->addRow(new QLabel(caption));
  controls_->addRow(selector);
  connect(selector, &ObjectSelector::property_changed, this, changed);
  connect(selector, &ObjectSelector::object_changed, this, changed);
  return selector;
}

const PropertyView* Plot::chosen_in(const ObjectSelector* selector) const {
  return session_.project()->property(selector->object(), selector->property_name());
}

void Plot::start(const QString& title, const QString& x, const QString& y) {
  chart_->detachItems();
  const auto plain = [this](const QString& text, bool bold) {
    QwtText made(text, QwtText::PlainText);
    QFont lettering = font();
    lettering.setBold(bold);
    made.setFont(lettering);
    return made;
  };
  chart_->titleLabel()->setFont(font());
  chart_->plotLayout()->setSpacing(10);
  chart_->setTitle(plain(title, true));
  for (const auto& [axis, name] : {std::pair(QwtPlot::xBottom, x), std::pair(QwtPlot::yLeft, y)}) {
    chart_->setAxisScaleDraw(axis, new QwtScaleDraw);
    chart_->setAxisScaleEngine(axis, new QwtLinearScaleEngine);
    chart_->setAxisTitle(axis, plain(name, false));
    chart_->setAxisFont(axis, font());
    chart_->setAxisAutoScale(axis);
    chart_->setAxisMaxMinor(axis, 0);
  }
  auto* grid = new QwtPlotGrid;
  grid->setPen(QColor(0xe3, 0xe5, 0xe8));
  grid->attach(chart_);
  figures_->clear();
  QMetaObject::invokeMethod(chart_, &QwtPlot::replot, Qt::QueuedConnection);
}

QwtPlotCurve* Plot::add_line(const QVector<QPointF>& points, const QColor& colour, Qt::PenStyle style) {
  auto* curve = new QwtPlotCurve;
  curve->setSamples(points);
  curve->setPen(colour, 2, style);
  curve->setRenderHint(QwtPlotItem::RenderAntialiased);
  curve->attach(chart_);
  return curve;
}

QwtPlotCurve* Plot::add_dots(const QVector<QPointF>& points, const QColor& colour, int size) {
  QwtPlotCurve* curve = add_line(points, colour, Qt::NoPen);
  curve->setSymbol(new QwtSymbol(QwtSymbol::Ellipse, colour, QPen(Qt::white), {size, size}));
  return curve;
}

void Plot::add_histogram(const std::vector<double>& sorted, const std::function<QColor(double)>& colour_of,
                         int bars, std::span<const double> weights, bool logarithmic) {
  const auto scaled = [&](double value) { return logarithmic ? std::log10(value) : value; };
  const double spread = scaled(sorted.back()) - scaled(sorted.front());
  const double width =
      round_step((spread > 0 ? spread : std::max(std::abs(scaled(sorted.front())), 1.0)) / bars);
  const double first = std::floor(scaled(sorted.front()) / width);
  const double total = weights.empty() ? static_cast<double>(sorted.size())
                                       : std::accumulate(weights.begin(), weights.end(), 0.0);
  const auto edge = [&](int bar) {
    return logarithmic ? std::pow(10, (first + bar) * width) : (first + bar) * width;
  };
  QVector<QwtIntervalSample> counts;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const int bar =
        static_cast<int>(std::clamp(std::floor(scaled(sorted[i]) / width) - first, 0.0, bars + 1.0));
    while (counts.size() <= bar) counts << QwtIntervalSample(0, edge(counts.size()), edge(counts.size() + 1));
    counts[bar].value += 100 * (weights.empty() ? 1 : weights[i]) / total;
  }
  for (const QwtIntervalSample& count : counts) {
    auto* bar = new QwtPlotHistogram;
    bar->setSamples({count});
    bar->setBrush(colour_of((count.interval.minValue() + count.interval.maxValue()) / 2));
    bar->setPen(QPen(Qt::white));
    bar->attach(chart_);
  }
  if (logarithmic) {
    chart_->setAxisScaleEngine(QwtPlot::xBottom, new QwtLogScaleEngine);
    chart_->setAxisMaxMinor(QwtPlot::xBottom, 9);
  }
  // Room above the bars for the marks' labels.
  chart_->setAxisScale(QwtPlot::yLeft, 0,
                       1.1 * std::ranges::max(counts, {}, &QwtIntervalSample::value).value);
}

void Plot::add_mark(double x, const QString& label) {
  auto* mark = new QwtPlotMarker;
  mark->setLineStyle(QwtPlotMarker::VLine);
  mark->setLinePen(ink, 1, Qt::DashLine);
  mark->setXValue(x);
  mark->setLabel(QwtText(label, QwtText::PlainText));
  mark->setLabelAlignment(Qt::AlignTop | Qt::AlignRight);
  mark->attach(chart_);
}

}  // namespace isolith::ui
