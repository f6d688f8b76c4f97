#include "geology/strata/horizon.h"

#include <algorithm>
#include <cmath>

#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// Options for data that would vary by `doubt` over a spacing if nothing were known of them.
PlaneFieldOptions options_for(std::span<const PlaneDatum> data, double spacing, double doubt, bool tilted) {
  std::vector<Point> known;
  for (const PlaneDatum& datum : data) {
    if (datum.kind == PlaneDatum::Kind::equal)
      known.push_back(tilted ? datum.place : Point{0, 0, datum.place.z});
  }
  const Point plane = least_squares_plane(known);
  double squares = 0;
  for (const Point& each : known)
    squares += std::pow(each.z - plane.z - plane.x * each.x - plane.y * each.y, 2);
  const auto count = static_cast<double>(known.size());
  return {spacing, std::hypot(std::sqrt(squares / count), doubt / count), tilted};
}

std::vector<PlaneDatum> less_parent(const PlaneFrame& frame, std::span<const PlaneDatum> data,
                                    const Horizon& parent, double share) {
  std::vector<PlaneDatum> rest(data.begin(), data.end());
  // The parent has taken the dips.
  std::erase_if(rest, [](const PlaneDatum& each) { return each.kind == PlaneDatum::Kind::rise; });
  std::vector<Point> places(rest.size());
  std::ranges::transform(rest, places.begin(),
                         [&](const PlaneDatum& each) { return frame.world(each.place); });
  Plan plan(frame, places);
  for (std::size_t i = 0; i < rest.size(); ++i) rest[i].place.z -= share * plan.at(parent, i);
  return rest;
}

std::shared_ptr<const Horizon> horizon_through(std::span<const PlaneDatum> data,
                                               const PlaneFieldOptions& options, Horizon horizon = {}) {
  const std::vector<double>& influences = horizon.field.emplace(data, options).influences();
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (data[i].hole < 0 || data[i].kind == PlaneDatum::Kind::rise) continue;
    double& largest = horizon.influences[data[i].hole];
    if (std::abs(influences[i]) > std::abs(largest)) largest = influences[i];
  }
  return std::make_shared<const Horizon>(std::move(horizon));
}

}  // namespace

Plan::Plan(const PlaneFrame& frame, std::span<const Point> places, std::span<const int> left_out)
    : frame_(frame), column_of_(places.size()), heights_(places.size()) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point local = frame.local(places[i]), column{local.x, local.y, 0};
    const int hole = left_out.empty() ? -1 : left_out[i];
    if (columns_.empty() || columns_.back() != column || left_out_.back() != hole) {
      columns_.push_back(column);
      left_out_.push_back(hole);
    }
    column_of_[i] = columns_.size() - 1;
    heights_[i] = local.z;
  }
}

const std::vector<double>& Plan::of(const Horizon& horizon) {
  if (const auto found = known_.find(&horizon); found != known_.end()) return found->second;
  std::vector<double> values = horizon.parent ? of(*horizon.parent) : std::vector<double>(columns_.size());
  for (double& value : values) value *= horizon.parent_share;
  if (horizon.ground && !columns_.empty()) {
    std::vector<Point> places(columns_.size());
    std::ranges::transform(columns_, places.begin(), [&](const Point& each) { return frame_.world(each); });
    values = horizon.ground(Targets(std::move(places)));
  }
  for (std::size_t c = 0; horizon.field && c < columns_.size(); ++c) {
    values[c] += horizon.field->at(columns_[c]);
    if (left_out_[c] < 0) continue;
    if (const auto own = horizon.influences.find(left_out_[c]); own != horizon.influences.end())
      values[c] -= own->second;
  }
  return known_[&horizon] = std::move(values);
}

Plan& Plans::in(const PlaneFrame& frame) {
  const auto found = std::ranges::find(each_, frame, &Plan::frame);
  return found == each_.end() ? each_.emplace_back(frame, places_, left_out_) : *found;
}

std::shared_ptr<const Horizon> fit_horizon(const PlaneFrame& frame, std::span<const PlaneDatum> data,
                                           double spacing, const Horizons& parents) {
  std::vector<PlaneDatum> best(data.begin(), data.end());
  PlaneFieldOptions options = options_for(best, spacing, tuning::usual_bend * spacing, true);
  Horizon followed;
  double lowest = parents.empty() ? 0 : tuning::parallel_allowance * fit_plane_variogram(best, options).error;
  for (const auto& parent : parents) {
    for (const auto& [share, tilted] : {std::pair{1.0, false}, {1.0, true}, {tuning::partial_relief, true}}) {
      const std::vector<PlaneDatum> rest = less_parent(frame, data, *parent, share);
      const PlaneFieldOptions tried = options_for(rest, spacing, tuning::usual_bend * spacing / 2, tilted);
      // A tilt must earn its place, since it makes the two surfaces meet beyond the drilling. So must the
      // topography, which is the rougher.
      const double error = fit_plane_variogram(rest, tried).error *
                           std::pow(tuning::parallel_allowance, (tilted ? 1 : 0) + (parent->ground ? 2 : 0));
      if (error >= lowest) continue;
      lowest = error;
      best = rest;
      options = tried;
      followed = {parent, share};
    }
  }
  return horizon_through(best, options, std::move(followed));
}

std::shared_ptr<const Horizon> fit_thickness(std::span<const PlaneDatum> data, double spacing) {
  double thickest = 1e-6 * spacing;
  for (const PlaneDatum& datum : data) thickest = std::max(thickest, datum.place.z);
  return horizon_through(data, options_for(data, spacing, thickest / 2, false));
}

Horizons ground_as_parent(const PlaneFrame& frame, const Ground& ground) {
  if (!ground || !frame.is_level()) return {};
  return {std::make_shared<const Horizon>(Horizon{.ground = ground})};
}

}  // namespace isolith
