#include "plots/distribution_plots.h"

#include <qwt_plot_histogram.h>
#include <qwt_scale_draw.h>

#include <numeric>

#include "formats/exchange/hole_points.h"
#include "scene/decoration.h"
#include "small_inputs.h"
#include "statistics/declustering.h"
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

const QString by_length = "Length of core", declustered = "Cell declustering";

/// Without those that have no weight.
WeightedValues weighted(const ObjectView& object, const PropertyView& property, const QString& by) {
  const PropertyView* given = object.property(by == by_length ? length_property : by);
  if (!given && by != declustered) {
    WeightedValues known{sorted_known(property)};
    known.weights.assign(known.values.size(), 1);
    return known;
  }
  std::vector<std::pair<double, double>> pairs;
  for (std::size_t i = 0; given && i < property.values.size(); ++i) {
    if (std::isfinite(property.values[i] + given->values[i]) && given->values[i] > 0)
      pairs.emplace_back(property.values[i], given->values[i]);
  }
  if (const Samples samples = given ? Samples() : object.samples(property, false); samples.size() > 0) {
    const auto weights = declustering_weights(samples, choose_declustering_cell(samples.points));
    for (std::size_t i = 0; i < samples.size(); ++i) pairs.emplace_back(samples.values[i], weights[i]);
  }
  std::ranges::sort(pairs);
  WeightedValues known;
  for (const auto& [value, weight] : pairs) known.values.push_back(value), known.weights.push_back(weight);
  return known;
}

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Midway between two values, if exactly half the weight lies below.
double median_of(const WeightedValues& known) {
  const double half = sum_of(known.weights) / 2;
  std::size_t i = 0;
  double below = known.weights[0];
  while (below < half && i + 1 < known.values.size()) below += known.weights[++i];
  return below == half ? (known.values[i] + known.values[i + 1]) / 2 : known.values[i];
}

}  // namespace

HistogramPlot::HistogramPlot(Session& session)
    : Plot(session),
      values_(add_selector("Property", "histogram_of", [this] { list_weights(); })),
      weights_(choice_box({"None"})),
      logarithmic_(new QCheckBox("Logarithmic axis")) {
  weights_->setObjectName("histogram_weights");
  logarithmic_->setObjectName("histogram_logarithmic");
  controls_->addRow("Weights", weights_);
  controls_->addRow(logarithmic_);
  connect(weights_, qOverload<int>(&QComboBox::activated), this, &HistogramPlot::draw);
  connect(logarithmic_, &QCheckBox::clicked, this, &HistogramPlot::draw);
  connect(&session, &Session::project_changed, this, [this] {
    if (isVisible()) list_weights();
  });
}

void HistogramPlot::list_weights() {
  QStringList choices{"None"};
  if (const ObjectView* object = session_.project()->object(values_->object())) {
    if (!object->holes.empty()) choices << by_length;
    if (!object->places.grid()) choices << declustered;
    for (const PropertyView* each : object->grades()) choices << each->name;
  }
  refill(weights_, choices);
  draw();
}

void HistogramPlot::draw() {
  const PropertyView* property = chosen_in(values_);
  start(property ? values_->object() + ": " + property->name : "",
        property && !property->categorical ? property->name : "", "Share (%)");
  if (!property) return;
  logarithmic_->setEnabled(!property->categorical);
  WeightedValues known = weighted(*session_.project()->object(values_->object()), *property,
                                  weights_->currentIndex() > 0 ? weights_->currentText() : "");
  if (known.values.empty()) return say("It has no values.");
  property->categorical ? draw_shares(*property, known) : draw_values(*property, std::move(known));
}

void HistogramPlot::draw_values(const PropertyView& property, WeightedValues known) {
  std::vector<double>& values = known.values;
  std::vector<double>& weights = known.weights;
  const double total = sum_of(weights),
               mean = std::inner_product(values.begin(), values.end(), weights.begin(), 0.0) / total;
  double squares = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    squares += weights[i] * (values[i] - mean) * (values[i] - mean);
  const double deviation = std::sqrt(squares / total);
  QString figures =
      QString("\nValues: %1\nMean: %2\nStandard deviation: %3\nMinimum: %4\nMedian: %5\nMaximum: %6")
          .arg(readable(static_cast<double>(values.size())) +
                   (weights_->currentIndex() == 0 && property.values.size() > 2'000'000 ? ", evenly selected"
                                                                                        : ""),
               figure(mean), figure(deviation), figure(values.front()), figure(median_of(known)),
               figure(values.back()));
  if (values.front() >= 0 && mean > 0) figures += "\nCoefficient of variation: " + figure(deviation / mean);
  if (const auto unfit = logarithmic_->isChecked() ? std::ranges::upper_bound(values, 0) - values.begin() : 0;
      unfit > 0) {
    figures += "\n\nNot drawn, as they are not above 0: " + readable(static_cast<double>(unfit));
    for (auto* list : {&values, &weights}) list->erase(list->begin(), list->begin() + unfit);
  }
  say(figures);
  if (values.empty()) return;
  add_histogram(
      values,
      [scale = session_.project()->scale_of(property.name)](double value) {
        return QColor(scale.colour(value));
      },
      50, weights, logarithmic_->isChecked());
  if (mean > 0 || !logarithmic_->isChecked()) add_mark(mean, "mean");
}

void HistogramPlot::draw_shares(const PropertyView& property, const WeightedValues& known) {
  const std::vector<double>& sorted = known.values;
  const double total = sum_of(known.weights);
  QStringList names;
  QString figures;
  double largest = 0;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto end = std::upper_bound(first, sorted.end(), *first);
    const double share = 100 * sum_of(std::span(known.weights).subspan(first - sorted.begin(), end - first)) /
                         total,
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
  session_.compute(
      "Counting the volumes", this, count, [this, rock = rock_->currentText()](std::vector<double> volumes) {
        const Percentiles at = percentiles_of(volumes);
        const double unit = at.p50 >= 1e6 ? 1e6 : 1;
        start(rock, session_.project()->in_lengths(unit > 1 ? "Volume, in millions" : "Volume", 3),
              "Realizations (%)");
        for (double& each : volumes) each /= unit;
        add_histogram(
            volumes, [&](double) { return session_.project()->colours.value(rock, accent); },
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
