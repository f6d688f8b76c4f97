#include "plots/variogram_plot.h"

#include <qwt_symbol.h>

#include <QMouseEvent>

#include "base/text.h"
#include "formats/sgems/variogram_xml.h"
#include "geology/fields/signed_distances.h"
#include "scene/decoration.h"
#include "statistics/normal_scores.h"

namespace isolith::ui {
namespace {

struct VariogramRequest {
  SharedProject project;
  QString object, property;
  QString rock;  ///< whose signed distances to take, if any
  bool scores;
  std::string direction, lag;
};

struct MeasuredVariogram {
  std::vector<ExperimentalVariogram> lags;
  Point way;
  Variogram model;
};

MeasuredVariogram measure_variogram(const VariogramRequest& request, Progress& progress) {
  const ObjectView& object = *request.project->object(request.object);
  Samples samples = object.samples(*object.property(request.property), !request.rock.isEmpty());
  if (samples.size() < 3) throw InputError("there are too few values for a variogram.");
  if (!request.rock.isEmpty())
    samples.values =
        signed_distances(samples, Anisotropy{}).column(samples.category_named(request.rock.toStdString()));
  if (request.scores) samples.values = NormalScores({samples.values}).scores_of({samples.values});
  Lags lags = choose_lags(samples.points);
  if (!request.lag.empty()) parameter("lag", lags.width, {.limits = positive}).set(request.lag);
  const Direction direction =
      request.direction.empty() ? omnidirectional : Direction::parse(request.direction);
  const auto found = experimental_variograms(samples.points, FieldTable(samples.values),
                                             std::array{direction}, lags, progress)[0];
  // Only the shapes that SGeMS's forms have.
  std::vector<VariogramForm> forms;
  for (const char* form : {"nug + sph", "nug + exp", "nug + gau", "nug + sph + sph"})
    forms.push_back(VariogramForm::parse(form));
  return {found, direction.axis(), fit_best_variogram(found, forms).model};
}

}  // namespace

VariogramPlot::VariogramPlot(Session& session)
    : Plot(session),
      values_(add_selector("Property", "variogram_of", [this] { list_transforms(); })),
      transform_(choice_box({})),
      direction_(number_edit({}, "all, or azimuth,dip")),
      lag_(number_edit({}, "chosen")),
      input_(new VariogramInput) {
  input_->setObjectName("variogram_model");
  controls_->addRow("Of", transform_);
  controls_->addRow("Direction", direction_);
  controls_->addRow("Lag", lag_);
  controls_->addRow(button("Measure and fit", "fit_variogram", this, [this] { measure(); }));
  controls_->addRow(input_);
  controls_->addRow(button("Send to the form", "send_variogram", this, [this] {
    const auto given = model();
    given ? Q_EMIT sends(variogram_element(*given)) : say("Give each structure a sill and its ranges.");
  }));
  connect(input_, &RepeatedFields::edited, this, &VariogramPlot::draw);
  chart()->canvas()->installEventFilter(this);
}

void VariogramPlot::list_transforms() {
  transform_->clear();
  const PropertyView* property = chosen_in(values_);
  if (!property || !property->categorical) return transform_->addItems({"the values", "normal scores"});
  const ShownLayer rocks(session_.project(), {values_->object(), property->name});
  for (const auto& entry : rocks.entries()) transform_->addItem("distance to " + entry.name, entry.name);
}

void VariogramPlot::measure() {
  if (!chosen_in(values_)) return say("Choose a property.");
  const QString rock = transform_->currentData().toString();
  const VariogramRequest request{session_.project(),
                                 values_->object(),
                                 values_->property_name(),
                                 rock,
                                 rock.isEmpty() && transform_->currentIndex() == 1,
                                 direction_->text().trimmed().toStdString(),
                                 lag_->text().trimmed().toStdString()};
  session_.compute(
      "Measuring the variogram", this,
      [request](Progress& progress) { return measure_variogram(request, progress); },
      [this, title = request.property + ": " + transform_->currentText()](const MeasuredVariogram& found) {
        title_ = title;
        measured_ = found.lags;
        way_ = found.way;
        input_->load(variogram_element(found.model));
        draw();
      },
      [this](const Outcome& outcome) { say(outcome.error); });
}

std::optional<Variogram> VariogramPlot::model() const {
  const ParameterElement root{"", {}, {element_of(input_).value_or(ParameterElement{})}};
  try {
    return Variogram::parse(
        xml_variogram([&](const std::string& path) { return root.value(path); }, "variogram_model").text());
  } catch (const InputError&) {
    return std::nullopt;
  }
}

double VariogramPlot::range_along(const Structure& structure) const {
  return 1 / norm(structure.anisotropy.metric()(way_));
}

QVector<QPointF> VariogramPlot::handles() const {
  const auto given = model();
  if (!given) return {};
  QVector<QPointF> places{{0, given->nugget}};
  for (const Structure& each : given->structures)
    places << QPointF(range_along(each), given->gamma(way_ * range_along(each)));
  return places;
}

void VariogramPlot::drag(int handle, const QPointF& to) {
  auto given = model();
  if (!given) return;
  const QPointF from = handles()[handle];
  if (handle == 0) {
    given->nugget = round_to_digits(std::max(to.y(), 0.0), 3);
  } else if (Structure& structure = given->structures[handle - 1]; to.x() > 0) {
    structure.contribution =
        round_to_digits(std::max(structure.contribution + to.y() - from.y(), 1e-3 * given->sill()), 3);
    for (double& range : structure.anisotropy.ranges) range = round_to_digits(range * to.x() / from.x(), 3);
  }
  input_->load(variogram_element(*given));
  draw();
}

bool VariogramPlot::eventFilter(QObject* /*watched*/, QEvent* event) {
  const auto* mouse = dynamic_cast<QMouseEvent*>(event);
  if (!mouse) return false;
  if (event->type() == QEvent::MouseMove && dragged_ >= 0)
    drag(dragged_, {chart()->invTransform(QwtPlot::xBottom, mouse->x()),
                    chart()->invTransform(QwtPlot::yLeft, mouse->y())});
  if (event->type() == QEvent::MouseButtonRelease && std::exchange(dragged_, -1) >= 0) draw();
  const auto places = handles();
  for (int i = 0; event->type() == QEvent::MouseButtonPress && i < places.size(); ++i) {
    const QPointF pixel(chart()->transform(QwtPlot::xBottom, places[i].x()),
                        chart()->transform(QwtPlot::yLeft, places[i].y()));
    if (QLineF(pixel, mouse->localPos()).length() < 12) dragged_ = i;
  }
  return false;
}

void VariogramPlot::draw() {
  if (measured_.empty()) return;
  QPointF maximum(chart()->axisInterval(QwtPlot::xBottom).maxValue(),
                  chart()->axisInterval(QwtPlot::yLeft).maxValue());
  start(title_, "Distance", "Semivariance");
  QVector<QPointF> points;
  for (const Lag& lag : measured_[0].lags) points << QPointF(lag.distance, lag.gamma);
  // The axes stand still under a drag.
  if (dragged_ < 0) {
    maximum = {};
    for (const QPointF& each : points + handles())
      maximum = {std::max(maximum.x(), 1.08 * each.x()), std::max(maximum.y(), 1.12 * each.y())};
  }
  chart()->setAxisScale(QwtPlot::xBottom, -0.012 * maximum.x(), maximum.x());
  chart()->setAxisScale(QwtPlot::yLeft, -0.015 * maximum.y(), maximum.y());
  add_dots(points, ink, 9);
  const auto given = model();
  if (!given) return say("The fields do not make a variogram yet.");
  QVector<QPointF> line;
  for (int step = 0; step <= 200; ++step)
    line << QPointF(maximum.x() * step / 200,
                    step == 0 ? given->nugget : given->gamma(way_ * (maximum.x() * step / 200)));
  add_line(line, accent);
  add_dots(handles(), accent)
      ->setSymbol(new QwtSymbol(QwtSymbol::Rect, Qt::white, QPen(accent, 2), {11, 11}));
  say(QString::fromStdString(fmt::format("{}\nMisfit: {:.1f}%\nDrag a square to change the model.",
                                         given->text(), 100 * misfit_of(*given, measured_))));
}

}  // namespace isolith::ui
