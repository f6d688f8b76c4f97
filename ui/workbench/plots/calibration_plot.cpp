#include "plots/calibration_plot.h"

#include "data/merge_coincident.h"
#include "scene/decoration.h"
#include "small_inputs.h"
#include "uncertainty/band.h"

namespace isolith::ui {

CalibrationPlot::CalibrationPlot(Session& session)
    : Plot(session),
      samples_(add_selector("The samples' rocks", "calibration_of", [] {})),
      accepted_(number_edit({}, "the usual")) {
  controls_->addRow("Misclassified, %", accepted_);
  controls_->addRow(side_by_side({button("Calibrate", "calibrate", this, [this] { calibrate(); }),
                                  button("Send to the form", "send_c", this, [this] {
                                    if (chosen_) Q_EMIT sends("c_parameter", QString::number(*chosen_));
                                  })}));
}

void CalibrationPlot::calibrate() {
  if (!chosen_in(samples_)) return say("Choose the samples' rocks.");
  const auto find = [project = session_.project(), object = samples_->object(),
                     rocks = samples_->property_name(),
                     accepted = accepted_->text().toStdString()](Progress& progress) {
    const Samples samples =
        merge_coincident(project->object(object)->samples(*project->property(object, rocks), true), progress);
    if (samples.category_names.size() > 1000) throw InputError("that property does not seem to hold rocks.");
    check_categories(samples);
    BandOptions options;
    find_parameter(parameters_of(options), "misclassification").set(accepted);
    const Targets one(std::vector{samples.points[0]});
    const RockModel model = model_rocks(samples, one, {}, progress);
    return find_band({samples, one, model}, options, progress);
  };
  const auto draw = [this](const Band& band) {
    chosen_ = band.chosen.c_parameter;
    start("Left-out core on the wrong side of the band", "C", "Misclassified, %");
    QVector<QPointF> points;
    for (const auto& [c, share] :
         band.jackknife ? band.jackknife->curve(chosen_.value_or(0)) : std::vector<std::array<double, 2>>())
      points << QPointF(c, 100 * share);
    if (points.empty() || !chosen_) return say("There are too few holes to leave any out.");
    add_line(points, accent);
    add_mark(*chosen_, "C");
    say(QString("\nC: %1\nMisclassified: %2%")
            .arg(figure(*chosen_), readable(100 * band.jackknife->misclassified(*chosen_), 1)));
  };
  session_.compute("Calibrating C", this, find, draw, [this](const Outcome& outcome) { say(outcome.error); });
}

}  // namespace isolith::ui
