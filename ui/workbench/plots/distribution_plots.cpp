#include "plots/distribution_plots.h"

#include <qwt_plot_histogram.h>
#include <qwt_scale_draw.h>

#include <numeric>

#include "scene/decoration.h"
#include "small_inputs.h"
#include "statistics/percentiles.h"

namespace isolith::ui {
namespace {

class NamedTicks : public QwtScaleDraw {
 public:
  explicit NamedTicks(QStringList names) : names_(std::move(names)) {
    setLabelRotation(-30);
    setLabelAlignment(Qt::AlignLeft | Qt::AlignBottom);
  }
  [[nodiscard]] QwtText label(double value) const override {
    return {names_.value(static_cast<int>(std::lround(value))), QwtText::PlainText};
  }

 private:
  QStringList names_;
};

}  // namespace

HistogramPlot::HistogramPlot(Session& session)
    : Plot(session), values_(add_selector("Property", "histogram_of", [this] { draw(); })) {}

void HistogramPlot::draw() {
  const PropertyView* property = chosen_in(values_);
  start(property ? values_->object() + ": " + property->name : "",
        property && !property->categorical ? property->name : "", "Share, %");
  const auto sorted = property ? sorted_known(*property) : std::vector<double>();
  if (sorted.empty()) return say(property ? "It has no values." : "");
  if (property->categorical) return draw_shares(*property, sorted);
  add_histogram(sorted, accent, 50);
  const double count = static_cast<double>(sorted.size()),
               mean = std::accumulate(sorted.begin(), sorted.end(), 0.0) / count;
  const double squares = std::accumulate(sorted.begin(), sorted.end(), 0.0, [&](double sum, double value) {
    return sum + (value - mean) * (value - mean);
  });
  add_mark(mean, "mean");
  say(QString("\nValues: %1\nMean: %2\nStandard deviation: %3\nLeast: %4\nMedian: %5\nMost: %6")
          .arg(readable(count) + (property->values.size() > 2'000'000 ? ", evenly selected" : ""),
               figure(mean), figure(std::sqrt(squares / count)), figure(sorted.front()),
               figure(sorted_quantile(sorted, 0.5)), figure(sorted.back())));
}

void HistogramPlot::draw_shares(const PropertyView& property, const std::vector<double>& sorted) {
  QStringList names;
  QString figures;
  double largest = 0;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto end = std::upper_bound(first, sorted.end(), *first);
    const double share = 100.0 * static_cast<double>(end - first) / static_cast<double>(sorted.size()),
                 place = names.size();
    names << property.text(static_cast<float>(*std::exchange(first, end)));
    figures += '\n' + names.back() + ": " + readable(share, 1) + '%';
    largest = std::max(largest, share);
    auto* bar = new QwtPlotHistogram;
    bar->setSamples({QwtIntervalSample(share, place - 0.4, place + 0.4)});
    bar->setBrush(session_.project()->colours.value(names.back(), accent));
    bar->setPen(QPen(Qt::NoPen));
    bar->attach(chart());
  }
  chart()->setAxisScaleDraw(QwtPlot::xBottom, new NamedTicks(names));
  chart()->setAxisScale(QwtPlot::xBottom, -0.5, names.size() - 0.5, std::ceil(names.size() / 25.0));
  chart()->setAxisScale(QwtPlot::yLeft, 0, 1.1 * largest);
  say(figures);
}

QuantilePlot::QuantilePlot(Session& session)
    : Plot(session),
      across_(add_selector("Across", "quantiles_across", [this] { draw(); })),
      upward_(add_selector("Upward", "quantiles_upward", [this] { draw(); })) {}

void QuantilePlot::draw() {
  const PropertyView *x = chosen_in(across_), *y = chosen_in(upward_);
  if (!x || !y) return start({}, {}, {});
  start("Quantiles", across_->object() + ": " + x->name, upward_->object() + ": " + y->name);
  const auto xs = sorted_known(*x), ys = sorted_known(*y);
  if (xs.empty() || ys.empty()) return say("One of them has no values.");
  QVector<QPointF> points;
  for (int percent = 1; percent < 100; ++percent)
    points << QPointF(sorted_quantile(xs, percent / 100.0), sorted_quantile(ys, percent / 100.0));
  const double low = std::min(points.front().x(), points.front().y()),
               high = std::max(points.back().x(), points.back().y());
  add_line({{low, low}, {high, high}}, faint_ink, Qt::DashLine);
  add_dots(points, accent);
  say(QString("\nPercentiles 1 to 99.\nMedians: %1 and %2")
          .arg(figure(points[49].x()), figure(points[49].y())));
}

VolumePlot::VolumePlot(Session& session) : Plot(session), run_(choice_box({})), rock_(choice_box({})) {
  rock_->setObjectName("volume_rock");
  controls_->addRow("Realizations", run_);
  controls_->addRow("Rock", rock_);
  connect(&session, &Session::project_changed, this, &VolumePlot::list_runs);
  connect(run_, qOverload<int>(&QComboBox::activated), this, &VolumePlot::list_rocks);
  connect(rock_, qOverload<int>(&QComboBox::activated), this, &VolumePlot::draw);
}

void VolumePlot::list_runs() {
  const QString before = run_->currentText();
  run_->clear();
  for (const ObjectView& object : session_.project()->objects) {
    for (const GroupView& group : object.groups) {
      if (object.places.grid() && group.realizations && !group.members.empty() &&
          object.property(group.members[0])->categorical)
        run_->addItem(object.name + ": " + group.name, QStringList{object.name} + group.members);
    }
  }
  run_->setCurrentText(before);
  if (run_->currentText() != before || before.isEmpty()) list_rocks();
}

void VolumePlot::list_rocks() {
  const QStringList run = run_->currentData().toStringList();
  rock_->clear();
  if (run.empty()) {
    start({}, {}, {});
    return say("\nSimulate the rocks first.");
  }
  const PropertyView& first = *session_.project()->property(run[0], run[1]);
  auto codes = sorted_known(first);
  for (const int code : first.names.keys()) codes.push_back(code);
  std::ranges::sort(codes);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  for (const double code : codes) rock_->addItem(first.text(static_cast<float>(code)), code);
  draw();
}

void VolumePlot::draw() {
  const QStringList run = run_->currentData().toStringList();
  const auto count = [project = session_.project(), run,
                      code = rock_->currentData().toFloat()](Progress& progress) {
    const ObjectView& grid = *project->object(run[0]);
    std::vector<double> volumes;
    for (const QString& member : run.mid(1)) {
      volumes.push_back(static_cast<double>(std::ranges::count(grid.property(member)->values, code)) *
                        grid.places.grid().value_or(Grid()).cell_volume());
      progress.advance(0);
    }
    return sorted_values(volumes);
  };
  session_.compute("Counting the volumes", this, count,
                   [this, rock = rock_->currentText()](std::vector<double> volumes) {
                     const Percentiles at = percentiles_of(volumes);
                     const double unit = at.p50 >= 1e6 ? 1e6 : 1;
                     start(rock, unit > 1 ? "Volume, millions" : "Volume", "Realizations, %");
                     for (double& each : volumes) each /= unit;
                     add_histogram(volumes, session_.project()->colours.value(rock, accent),
                                   8 + static_cast<int>(std::sqrt(volumes.size())));
                     for (const auto& [name, value] :
                          {std::pair("P10", at.p10), std::pair("P50", at.p50), std::pair("P90", at.p90)})
                       add_mark(value / unit, name);
                     say(QString("\nRealizations: %1\nP10: %2\nP50: %3\nP90: %4")
                             .arg(volumes.size())
                             .arg(figure(at.p10), figure(at.p50), figure(at.p90)));
                   });
}

}  // namespace isolith::ui
