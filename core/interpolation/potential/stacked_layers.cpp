#include "interpolation/potential/stacked_layers.h"

#include <algorithm>

namespace isolith {

StackedLayers::StackedLayers(const SeriesData& series, const PotentialCovariance& covariance,
                             Progress& progress)
    : metric_(covariance.range.metric()),
      origin_(series.contacts.points.front()),
      pole_(covariance.stacked_along.value()),
      contacts_(series.contacts.size()),
      stack_(mean_stack(series.contacts, pole_)),
      readings_(readings_of(series, covariance)),
      system_(readings_, progress),
      weighted_(series.interfaces()),
      levels_(stack_.heights) {
  std::vector<std::vector<Point>> picks(series.interfaces());
  for (std::size_t i = 0; i < readings_.probes.size(); ++i) {
    const Probe& probe = readings_.probes[i];
    const double weight = system_.weights()[i];
    weighted_[readings_.fields[i]].push_back({probe.place, probe.weight * weight, probe.direction * weight});
    if (i < contacts_) picks[readings_.fields[i]].push_back(probe.place);
  }
  for (auto& each : picks) picks_.emplace_back(std::move(each));
  const double zero = stack_.heights[std::ranges::min(stack_.downwards)];
  for (double& level : levels_) level -= zero;
}

/// What is read is how far a surface lies above its mean height. The drift is one constant: the plane has the
/// regional dip, which a linear drift would estimate again, and wildly across a single section.
Readings StackedLayers::readings_of(const SeriesData& series, const PotentialCovariance& covariance) const {
  constexpr double min_cosine = 0.1;  // a layer that is nearly square to the plane has no usable slope
  Readings readings;
  readings.sills = stack_.sills;
  std::vector<double> constant;
  const auto add = [&](int k, const Probe& probe, double value, double nugget) {
    readings.fields.push_back(k);
    readings.probes.push_back(probe);
    readings.values.push_back(value);
    readings.nuggets.push_back(nugget);
    constant.push_back(probe.weight);
  };
  for (std::size_t i = 0; i < contacts_; ++i) {
    const Point& place = series.contacts.points[i];
    const int k = series.contacts.categories[i];
    add(k, {local(place), 1}, height(place) - stack_.heights[k], covariance.contact_nugget);
  }
  const PointIndex contacts(Metric{}(series.contacts.points, origin_));
  const Point strike = strike_of(pole_);
  for (const Orientation& each : series.orientations) {
    const double cosine = dot(each.pole, pole_);
    if (each.known == Orientation::Known::polarity_only || std::abs(cosine) < min_cosine) continue;
    const int k = series.contacts.categories[contacts.nearest(relative(each.place, origin_)).index];
    for (const Point& way : {strike, cross_product(pole_, strike)})
      add(k, {local(each.place), 0, metric_(way)}, -dot(each.pole, way) / cosine, covariance.dip_nugget);
  }
  readings.drift = FieldTable(std::move(constant));
  return readings;
}

std::vector<StackedLayers::Clearance> StackedLayers::clearances(std::span<const Point> places,
                                                                bool with_gradients) const {
  const std::vector<int>& order = stack_.downwards;
  const std::size_t n = places.size(), surfaces = order.size();
  std::vector<Point> locals, slopes(n);
  std::vector<double> sums(n);
  std::vector<Clearance> found;
  for (const Point& place : places) {
    locals.push_back(local(place));
    for (const int k : order)
      found.push_back({height(place) - stack_.heights[k] - system_.drift()[0], pole_});
  }
  for (const int source : order) {
    probe_sums(weighted_[source], locals, sums.data(), with_gradients ? slopes.data() : nullptr);
    const auto sills = stack_.sills.row(source);
    for (std::size_t i = 0; i < n; ++i) {
      const Point slope = along_plane(gradient_through(metric_, slopes[i]), {}, pole_);
      for (std::size_t j = 0; j < surfaces; ++j) {
        Clearance& each = found[i * surfaces + j];
        each.height -= sills[order[j]] * sums[i];
        if (with_gradients) each.gradient = each.gradient - slope * sills[order[j]];
      }
    }
  }
  for (std::size_t i = 0; i < n; ++i) uncross(locals[i], std::span(found).subspan(i * surfaces, surfaces));
  return found;
}

/// Surfaces that cross are pooled at their weighted mean, so that the layers between them pinch out. An even
/// surface with a contact nearby moves least, and one with a contact here does not move.
void StackedLayers::uncross(const Point& local_place, std::span<Clearance> column) const {
  if (std::ranges::is_sorted(column, {}, &Clearance::height)) return;
  struct Pool {
    Clearance mean;
    double weight;
    std::size_t size;
  };
  std::vector<Pool> pools;
  for (std::size_t j = 0; j < column.size(); ++j) {
    const int k = stack_.downwards[j];
    const double squared_distance = picks_[k].nearest(local_place).squared_distance;
    Pool pool{column[j], 1 / (stack_.sills(k, k) * (squared_distance + 1e-20)), 1};
    for (; !pools.empty() && pools.back().mean.height > pool.mean.height; pools.pop_back()) {
      const Pool& upper = pools.back();
      const double share = upper.weight / (upper.weight + pool.weight);
      pool = {{std::lerp(pool.mean.height, upper.mean.height, share),
               pool.mean.gradient * (1 - share) + upper.mean.gradient * share},
              upper.weight + pool.weight,
              upper.size + pool.size};
    }
    pools.push_back(pool);
  }
  auto next = column.begin();
  for (const Pool& pool : pools) next = std::fill_n(next, pool.size, pool.mean);
}

void StackedLayers::evaluate(std::span<const Point> places, double* values, Point* gradients) const {
  const std::vector<int>& order = stack_.downwards;
  const auto all = clearances(places, gradients != nullptr);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto column = std::span(all).subspan(i * order.size(), order.size());
    const std::size_t overhead =
        std::ranges::lower_bound(column, 0.0, {}, &Clearance::height) - column.begin();
    const std::size_t j = std::min(overhead, order.size() - 1);
    Clearance rise = column[j];
    if (overhead > 0 && overhead < order.size()) {
      const Clearance& top = column[j - 1];
      const double thickness = rise.height - top.height, share = rise.height / thickness;
      const double step = levels_[order[j - 1]] - levels_[order[j]];
      rise = {share * step, (rise.gradient * (1 - share) + top.gradient * share) * (step / thickness)};
    }
    values[i] = levels_[order[j]] + rise.height;
    if (gradients) gradients[i] = rise.gradient;
  }
}

void StackedLayers::above(std::span<const Point> places, const int* interfaces, double* values,
                          Point* gradients) const {
  const std::vector<int>& order = stack_.downwards;
  const auto all = clearances(places, gradients != nullptr);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Clearance& found =
        all[i * order.size() + (std::ranges::find(order, interfaces[i]) - order.begin())];
    values[i] = found.height;
    if (gradients) gradients[i] = found.gradient;
  }
}

std::vector<double> StackedLayers::variances(std::span<const Point> places, const FieldTable& shares) const {
  std::vector<Probe> probes;
  for (const Point& place : places) probes.push_back({local(place), 1});
  return system_.variances(probes, FieldTable(places.size(), 1, 1), shares);
}

}  // namespace isolith
