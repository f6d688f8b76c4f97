#include "geology/faults/fault_surface.h"

#include <algorithm>

#include "base/error.h"
#include "geology/strata/reference_plane.h"
#include "geometry/spread.h"
#include "interpolation/potential/series.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

constexpr std::size_t max_fault_picks = 600, max_extruded_picks = 40;
/// Picks are on one line if they spread across it by less than this share of their spread along it.
constexpr double line_width = 0.03;
/// With a dip, picks up to this wide are a trace, which is carried down that dip.
constexpr double trace_width = 0.15;
constexpr double usual_fault_bend = 0.05;
/// A pick is a stray if the others miss it by this share of their spacing, and by so many times the usual
/// miss.
constexpr double stray_over_spacing = 0.25, stray_over_usual = 5;
constexpr std::size_t min_picks_for_a_stray = 8;

Point mean_fault_pole(std::span<const Orientation> dips) {
  Point sum;
  for (const Orientation& each : dips) sum = sum + each.pole * (dot(each.pole, dips[0].pole) < 0 ? -1 : 1);
  return unit_vector(sum);
}

/// A single pick, or a line of them, says nothing across itself. Copies of it, moved along the dips, make the
/// fault keep its curves with depth.
void extrude_trace(std::span<const Orientation> dips, const Point& pole, std::vector<Point>& places) {
  const Spread spread = spread_of(places);
  if (spread.deviations[0] == 0 || std::abs(dot(spread.axes[0], pole)) > 0.9) return;
  const Point across = unit_vector(cross_product(pole, spread.axes[0]));
  double squares = 0;
  for (const Point& place : places) squares += std::pow(dot(place - spread.centre, across), 2);
  if (std::sqrt(squares / static_cast<double>(places.size())) > trace_width * spread.deviations[0]) return;
  for (const std::size_t i : spread_rows(places, {}, max_extruded_picks)) {
    const Point place = places[i];
    Point own;
    for (const Orientation& dip : dips) {
      const double weight = 1 / (1e-6 + squared_norm(dip.place - place) / std::pow(spread.deviations[0], 2));
      own = own + dip.pole * (dot(dip.pole, pole) < 0 ? -weight : weight);
    }
    const Point along = across - pole * (dot(across, own) / dot(pole, own));
    for (const double step : {-4.0, -2.0, -1.2, -0.5, 0.5, 1.2, 2.0, 4.0})
      places.push_back(place + along * (step * spread.deviations[0]));
  }
}

}  // namespace

bool FaultSurface::is_fixed_by(const FaultPicks& picks) {
  if (picks.places.empty()) return false;
  const Spread spread = spread_of(picks.places);
  return !picks.dips.empty() || spread.deviations[1] > line_width * spread.deviations[0];
}

FaultSurface::FaultSurface(const FaultPicks& picks) {
  if (!is_fixed_by(picks)) {
    const std::size_t count = picks.places.size();
    throw InputError(fmt::format(
        "{}{}the fault \"{}\" {}, or give its dip and dip_direction at one of them.", picks.source,
        picks.source.empty() ? "" : ": ", picks.name,
        count < 3
            ? fmt::format("has only {} pick{}. Add picks, so that it has three that are not on one line",
                          count, count == 1 ? "" : "s")
            : fmt::format("has all its {} picks on one line, so its dip is unknown. Add a pick off that "
                          "line",
                          count)));
  }
  std::vector<Point> places;
  for (const std::size_t i : spread_rows(picks.places, {}, max_fault_picks))
    places.push_back(picks.places[i]);
  const Spread spread = spread_of(places);
  Point pole = picks.dips.empty() ? spread.axes[2] : mean_fault_pole(picks.dips);
  // A vertical fault with no dip direction has its hanging wall to the east, or else to the north.
  const bool upright = std::abs(pole.z) < 1e-9;
  if (upright ? picks.dips.empty() && pole.x + 1e-6 * pole.y < 0 : pole.z < 0) pole = pole * -1;
  frame_ = PlaneFrame(spread.centre, pole);
  for (const Point& place : places) extent_.add(frame_.local(place));

  const std::size_t picked = places.size();
  if (!picks.dips.empty()) extrude_trace(picks.dips, pole, places);
  std::vector<PlaneDatum> data(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) data[i].place = places[i] = frame_.local(places[i]);
  spacing_ = spacing_on_plane(places, 1);
  for (std::size_t i = 0; places.size() == picked && picked > 1 && i < picks.dips.size(); ++i) {
    const Point own = frame_.turned(picks.dips[i].pole), place = frame_.local(picks.dips[i].place);
    if (std::abs(own.z) < 0.3 || i % (1 + picks.dips.size() / max_extruded_picks) != 0) continue;
    for (const Point& half : {Point{spacing_ / 8, 0, 0}, Point{0, spacing_ / 8, 0}}) {
      data.push_back({{place.x + half.x, place.y + half.y, -2 * dot(own, half) / own.z},
                      PlaneDatum::Kind::rise,
                      -1,
                      place - half});
    }
  }
  field_.emplace(data, PlaneFieldOptions{spacing_, usual_fault_bend * spacing_, picks.dips.empty()});

  std::vector<double> misses(picked);
  for (std::size_t i = 0; i < picked; ++i) misses[i] = std::abs(field_->influences()[i]);
  const auto worst = std::ranges::max_element(misses);
  if (picked >= min_picks_for_a_stray &&
      *worst > std::max(stray_over_spacing * spacing_,
                        stray_over_usual * sorted_quantile(sorted_values(misses), 0.5)))
    stray_pick_ = frame_.world(places[worst - misses.begin()]);
}

}  // namespace isolith
