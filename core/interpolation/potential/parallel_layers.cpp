#include "interpolation/potential/parallel_layers.h"

#include "base/error.h"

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

}  // namespace

ParallelLayers::ParallelLayers(const SeriesData& series, const PotentialCovariance& covariance,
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
Readings ParallelLayers::readings_of(const SeriesData& series, const PotentialCovariance& covariance) const {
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
void ParallelLayers::gather_probes() {
  for (std::size_t i = 0; i < readings_.probes.size(); ++i) {
    const Probe& probe = readings_.probes[i];
    const double weight = system_.weights()[i];
    if (i <= contacts_ || weighted_.back().place != probe.place)
      weighted_.push_back({probe.place, weight * probe.weight});
    weighted_.back().direction = weighted_.back().direction + probe.direction * weight;
  }
}

/// With a thickness nugget, many contacts flatten the field, which moves no interface.
void ParallelLayers::set_scale(const SeriesData& series) {
  std::vector<Point> places, poles;
  for (const Orientation& each : series.orientations) {
    if (each.known == Orientation::Known::without_polarity) continue;
    places.push_back(each.place);
    poles.push_back(each.pole);
  }
  std::vector<double> values(places.size());
  std::vector<Point> gradients(places.size());
  evaluate(places, values.data(), gradients.data());
  double sum = 0;
  for (std::size_t i = 0; i < poles.size(); ++i) sum += dot(poles[i], gradients[i]);
  if (sum > 0) scale_ = poles.size() / sum;
}

void ParallelLayers::evaluate(std::span<const Point> places, double* values, Point* gradients) const {
  std::vector<Point> locals;
  for (const Point& place : places) locals.push_back(local(place));
  probe_sums(weighted_, locals, values, gradients);
  const double* const linear = &system_.drift()[levels_.size()];
  const Point trend{linear[0], linear[1], linear[2]};
  for (std::size_t i = 0; i < locals.size(); ++i) {
    values[i] = scale_ * (values[i] + dot(trend, locals[i]) - zero_);
    if (!gradients) continue;
    gradients[i] = gradient_through(metric_, (gradients[i] + trend) * scale_);
  }
}

void ParallelLayers::above(std::span<const Point> places, const int* interfaces, double* values,
                           Point* gradients) const {
  evaluate(places, values, gradients);
  for (std::size_t i = 0; i < places.size(); ++i) values[i] -= levels_[interfaces[i]];
}

double ParallelLayers::sill() const {
  const bool enough = contacts_ >= levels_.size() + 10;
  return scale_ * scale_ * system_.fitted_sill(enough ? contacts_ : readings_.probes.size());
}

std::vector<double> ParallelLayers::variances(std::span<const Point> places, const FieldTable& shares) const {
  std::vector<Probe> probes;
  FieldTable drift(places.size(), levels_.size() + 3);
  for (std::size_t i = 0; i < places.size(); ++i) {
    probes.push_back({local(places[i]), 1});
    std::ranges::transform(shares.row(i), drift.row(i).begin(), std::negate());
    for (std::size_t axis = 0; axis < 3; ++axis) drift(i, levels_.size() + axis) = probes[i].place[axis];
  }
  return system_.variances(probes, drift);
}

}  // namespace isolith
