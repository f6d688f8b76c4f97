#include "interpolation/potential/potential_field.h"

#include "base/error.h"
#include "base/parallel.h"

namespace isolith {
namespace {

Point first_place(const SeriesData& series) {
  const auto polar = [](const Orientation& each) {
    return each.known != Orientation::Known::without_polarity;
  };
  if (std::ranges::none_of(series.orientations, polar))
    throw InputError("a potential field needs an orientation with a polarity.");
  return series.contacts.size() > 0 ? series.contacts.points.front() : series.orientations.front().place;
}

/// Writes minus the share that each interface has in the level from which a potential is measured.
void share_levels(double potential, std::span<const double> levels, std::span<double> shares) {
  std::optional<std::size_t> below, above;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    if (levels[k] <= potential && (!below || levels[k] > levels[*below])) below = k;
    if (levels[k] > potential && (!above || levels[k] < levels[*above])) above = k;
  }
  const double upper = !below   ? 1
                       : !above ? 0
                                : (potential - levels[*below]) / (levels[*above] - levels[*below]);
  if (below) shares[*below] = upper - 1;
  if (above) shares[*above] = -upper;
}

}  // namespace

PotentialField::PotentialField(const SeriesData& series, const PotentialCovariance& covariance,
                               Progress& progress)
    : metric_(covariance.range.metric()),
      origin_(first_place(series)),
      contacts_(series.contacts.size()),
      readings_(readings_of(series, covariance)),
      system_(readings_, progress),
      levels_(series.interfaces(), no_data) {
  gather_probes();
  set_scale(series);
  if (!levels_.empty()) zero_ = system_.drift()[0];
  for (const int k : series.contacts.categories) levels_[k] = scale_ * (system_.drift()[k] - zero_);
}

/// The drift's terms are the interfaces' levels, then the three local coordinates.
Readings PotentialField::readings_of(const SeriesData& series, const PotentialCovariance& covariance) const {
  Readings readings;
  const auto add = [&](const Probe& probe, double value, double nugget) {
    readings.probes.push_back(probe);
    readings.values.push_back(value);
    readings.nuggets.push_back(nugget);
  };
  for (const Point& place : series.contacts.points) add({local(place), 1}, 0, covariance.contact_nugget);
  for (const Orientation& each : series.orientations) {
    const Point place = local(each.place), strike = strike_of(each.pole);
    if (each.known != Orientation::Known::without_polarity)
      add({place, 0, metric_(each.pole)}, 1, covariance.thickness_nugget);
    if (each.known == Orientation::Known::polarity_only) continue;
    for (const Point& tangent : {strike, cross_product(each.pole, strike)})
      add({place, 0, metric_(tangent)}, 0, covariance.dip_nugget);
  }
  readings.drift = FieldTable(readings.probes.size(), series.interfaces() + 3, 0);
  for (std::size_t i = 0; i < readings.probes.size(); ++i) {
    const Probe& probe = readings.probes[i];
    if (i < contacts_) readings.drift(i, series.contacts.categories[i]) = -1;
    for (std::size_t axis = 0; axis < 3; ++axis)
      readings.drift(i, series.interfaces() + axis) =
          probe.weight * probe.place[axis] + probe.direction[axis];
  }
  return readings;
}

/// An orientation's readings add up to one probe.
void PotentialField::gather_probes() {
  for (std::size_t i = 0; i < readings_.probes.size(); ++i) {
    const Probe& probe = readings_.probes[i];
    const double weight = system_.weights()[i];
    if (i <= contacts_ || weighted_.back().place != probe.place)
      weighted_.push_back({probe.place, weight * probe.weight});
    weighted_.back().direction = weighted_.back().direction + probe.direction * weight;
  }
}

/// With a thickness nugget, many contacts flatten the field, which moves no interface.
void PotentialField::set_scale(const SeriesData& series) {
  std::vector<Point> places, poles;
  for (const Orientation& each : series.orientations) {
    if (each.known == Orientation::Known::without_polarity) continue;
    places.push_back(each.place);
    poles.push_back(each.pole);
  }
  const auto gradients = slopes(places).gradients;
  double sum = 0;
  for (std::size_t i = 0; i < poles.size(); ++i) sum += dot(poles[i], gradients[i]);
  if (sum > 0) scale_ = poles.size() / sum;
}

void PotentialField::evaluate(std::span<const Point> places, double* values, Point* gradients) const {
  std::vector<Point> locals;
  for (const Point& place : places) locals.push_back(local(place));
  probe_sums(weighted_, locals, values, gradients);
  const double* const linear = &system_.drift()[levels_.size()];
  const Point trend{linear[0], linear[1], linear[2]};
  for (std::size_t i = 0; i < locals.size(); ++i) {
    values[i] = scale_ * (values[i] + dot(trend, locals[i]) - zero_);
    if (!gradients) continue;
    const Point g = (gradients[i] + trend) * scale_;
    gradients[i] = metric_.rows[0] * g.x + metric_.rows[1] * g.y + metric_.rows[2] * g.z;
  }
}

std::vector<double> PotentialField::at(const Targets& targets, Progress& progress) const {
  std::vector<double> values(targets.size());
  progress.start("Evaluating the potential", targets.size());
  parallel_for(targets.size(), 1024, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> places;
    for (std::size_t target = begin; target < end; ++target) places.push_back(targets[target]);
    evaluate(places, &values[begin], nullptr);
    progress.advance(end - begin);
  });
  return values;
}

PotentialField::Slopes PotentialField::slopes(std::span<const Point> places) const {
  Slopes found{std::vector<double>(places.size()), std::vector<Point>(places.size())};
  parallel_for(places.size(), 512, [&](std::size_t begin, std::size_t end) {
    evaluate(places.subspan(begin, end - begin), &found.values[begin], &found.gradients[begin]);
  });
  return found;
}

double PotentialField::sill() const {
  const bool enough = contacts_ >= levels_.size() + 10;
  return scale_ * scale_ * system_.fitted_sill(enough ? contacts_ : readings_.probes.size());
}

std::vector<double> PotentialField::variance(const Targets& targets, std::span<const double> potential,
                                             Progress& progress) const {
  const double fitted = sill();
  std::vector<double> values(targets.size());
  progress.start("Finding the kriging variance", targets.size());
  parallel_for(targets.size(), 192, [&](std::size_t begin, std::size_t end) {
    std::vector<Probe> places;
    FieldTable drift(end - begin, levels_.size() + 3, 0);
    for (std::size_t i = 0; i < end - begin; ++i) {
      places.push_back({local(targets[begin + i]), 1});
      share_levels(potential[begin + i], levels_, drift.row(i));
      for (std::size_t axis = 0; axis < 3; ++axis) drift(i, levels_.size() + axis) = places[i].place[axis];
    }
    std::ranges::transform(system_.variances(places, drift), &values[begin],
                           [&](double share) { return fitted * share; });
    progress.advance(end - begin);
  });
  return values;
}

}  // namespace isolith
