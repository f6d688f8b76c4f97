#include "interpolation/potential/covariance_choice.h"

#include <fmt/core.h>

#include "geometry/point_index.h"
#include "interpolation/potential/contact_error.h"
#include "interpolation/potential/coordinate_search.h"
#include "interpolation/potential/fold_frame.h"
#include "interpolation/potential/layer_check.h"
#include "interpolation/potential/mean_stack.h"
#include "interpolation/potential/regional_attitude.h"

namespace isolith {
namespace {

/// Contacts that lie over one another are left out together, or the rest of a hole would give one away.
SeriesData in_columns(SeriesData series, const Point& pole) {
  Samples& contacts = series.contacts;
  if (!contacts.holes.empty()) return series;
  std::vector<Point> flat, centres;
  for (const Point& place : contacts.points) flat.push_back(along_plane(place, contacts.points[0], pole));
  std::vector<std::size_t> picks(series.interfaces());
  for (const int k : contacts.categories) ++picks[k];
  for (const std::size_t row : spread_rows(flat, {}, std::ranges::max(picks))) centres.push_back(flat[row]);
  contacts.hole_names.resize(centres.size());
  const PointIndex index(std::move(centres));
  for (const Point& place : flat) contacts.holes.push_back(static_cast<int>(index.nearest(place).index));
  return series;
}

bool has_dips(const SeriesData& series) {
  return std::ranges::any_of(series.orientations, [](const Orientation& each) {
    return each.known != Orientation::Known::polarity_only;
  });
}

/// What the contacts leave open is as the dips have it, or else level.
RegionalAttitude attitude_of(const SeriesData& series, const Point& younging) {
  RegionalAttitude attitude =
      regional_attitude(series.contacts, has_dips(series) ? younging : Point{0, 0, 1});
  if (dot(attitude.pole, younging) < 0) attitude.pole = attitude.pole * -1;
  return attitude;
}

class CovarianceSearch {
 public:
  CovarianceSearch(const SeriesData& trial, const SeriesFitter& fit, const SeriesFitOptions& given)
      : trial_(trial),
        fit_(fit),
        given_(given),
        extent_(extent_of(trial)),
        attitude_(attitude_of(trial, fit.pole())),
        columns_(in_columns(trial, attitude_.pole)),
        check_(trial.contacts, attitude_.pole) {}

  [[nodiscard]] bool can_cross_validate() const { return trial_.contacts.size() >= trial_.interfaces() + 15; }
  /// Nothing then holds parallel layers from turning about the section.
  [[nodiscard]] bool is_section_without_dips() const { return attitude_.across_section && !has_dips(trial_); }

  [[nodiscard]] PotentialCovariance parallel(Progress& progress) const;
  [[nodiscard]] PotentialCovariance stacked(Progress& progress) const;
  [[nodiscard]] PotentialCovariance either(Progress& progress) const;

 private:
  /// The mean distance of left-out contacts, raised by `faults`, the share of contacts with the wrong rocks
  /// beside them: an interface may pass close to every contact and still have that.
  [[nodiscard]] double cost(const SeriesData& data, const PotentialCovariance& tried, double faults) const;
  /// It also counts layers that are lost at that depth in them, and a field that has gone flat.
  [[nodiscard]] double cost_in_columns(const PotentialCovariance& tried, double depth) const;
  [[nodiscard]] PotentialCovariance first_guess(double thickness_nugget) const;
  [[nodiscard]] std::vector<TunedSetting> open_nuggets(PotentialCovariance& chosen) const;

  const SeriesData& trial_;
  const SeriesFitter& fit_;
  const SeriesFitOptions& given_;
  double extent_;
  RegionalAttitude attitude_;
  SeriesData columns_;
  LayerCheck check_;
};

double CovarianceSearch::cost(const SeriesData& data, const PotentialCovariance& tried, double faults) const {
  const double penalty = 1 + 20 * faults;
  if (!can_cross_validate()) return penalty;
  auto errors = leave_out_contacts(data, 4, [&](const SeriesData& kept) { return fit_(kept, tried); });
  return penalty * summarise_distances(std::move(errors.to_interface)).mean + 1e-6 * extent_;
}

double CovarianceSearch::cost_in_columns(const PotentialCovariance& tried, double depth) const {
  const PotentialField field = fit_(trial_, tried);
  const double faults = fit_.upside_down(field, trial_.contacts) + check_.lost(field, depth);
  return std::max(1.0, check_.flattening(field) / max_flattening) * cost(columns_, tried, faults);
}

PotentialCovariance CovarianceSearch::first_guess(double thickness_nugget) const {
  return {given_.range.value_or(Anisotropy::sphere(extent_)), given_.contact_nugget.value_or(0),
          given_.dip_nugget.value_or(0.0001), given_.thickness_nugget.value_or(thickness_nugget)};
}

std::vector<TunedSetting> CovarianceSearch::open_nuggets(PotentialCovariance& chosen) const {
  std::vector<TunedSetting> open;
  if (!given_.contact_nugget) open.push_back({&chosen.contact_nugget, {0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3}});
  if (!given_.dip_nugget) open.push_back({&chosen.dip_nugget, {0.0001, 0.01, 0.1, 1}});
  return open;
}

PotentialCovariance CovarianceSearch::parallel(Progress& progress) const {
  const auto poles = poles_of(trial_.orientations);
  const FoldFrame frame = FoldFrame::about(mean_pole(poles), poles);
  double length = 1, along = 1, across = 1;
  PotentialCovariance chosen = first_guess(fit_.holds_upright() ? 0.01 : 1);
  const auto covariance = [&] {
    chosen.range = given_.range.value_or(frame.ellipsoid(extent_ * length, along, across));
    return chosen;
  };
  std::vector<TunedSetting> open = open_nuggets(chosen);
  if (!given_.range)
    open.insert(open.end(), {{&across, {0.25, 1, 4, 16}}, {&along, {1, 3}}, {&length, {0.3, 1}}});
  if (!given_.thickness_nugget) open.push_back({&chosen.thickness_nugget, {0.01, 1, 100}});
  const auto present_cost = [&] {
    const PotentialCovariance tried = covariance();
    return cost(trial_, tried, fit_.upside_down(fit_(trial_, tried), trial_.contacts));
  };
  if (can_cross_validate() && !open.empty())
    coordinate_search(open, present_cost, "Choosing the covariance", progress);
  return covariance();
}

PotentialCovariance CovarianceSearch::stacked(Progress& progress) const {
  PotentialCovariance chosen = first_guess(1);
  chosen.stacked_along = attitude_.pole;
  // Folds seen on one section are carried far across it. Otherwise a first fit tells their axis.
  const auto& across_section = attitude_.across_section;
  const auto first_poles = [&] {
    const Samples& contacts = trial_.contacts;
    auto poles = fit_(trial_, chosen).above(contacts.points, contacts.categories).gradients;
    for (Point& each : poles) each = unit_vector(each);
    return poles;
  };
  const FoldFrame frame = across_section ? FoldFrame{attitude_.pole, *across_section}
                                         : FoldFrame::about(attitude_.pole, first_poles());
  double length = 1, along = across_section ? 100 : 1;
  const auto covariance = [&] {
    chosen.range = given_.range.value_or(frame.ellipsoid(extent_ * length, along, 1));
    return chosen;
  };
  std::vector<TunedSetting> open = open_nuggets(chosen);
  if (!given_.range) open.insert(open.begin(), {&length, {0.3, 1, 3}});
  if (!given_.range && !across_section) open.insert(open.begin(), {&along, {1, 3}});
  if (can_cross_validate() && !open.empty()) {
    coordinate_search(
        open, [&] { return cost_in_columns(covariance(), edge_of_layer); },
        "Choosing the covariance of stacked layers", progress);
  }
  return covariance();
}

PotentialCovariance CovarianceSearch::either(Progress& progress) const {
  if (is_section_without_dips()) return stacked(progress);
  const PotentialCovariance as_parallel = parallel(progress);
  if (fit_.overturned()) return as_parallel;
  const bool any_given =
      given_.range || given_.contact_nugget || given_.dip_nugget || given_.thickness_nugget;
  const PotentialField field = fit_(trial_, as_parallel);
  if (any_given && !check_.has_collapsed(field)) return as_parallel;
  const PotentialCovariance as_stacked = stacked(progress);
  // A small gain on the trial's few contacts does not carry over to the rest, but a lost layer does.
  const bool saves_layers =
      check_.lost(fit_(trial_, as_stacked), middle_of_layer) < check_.lost(field, middle_of_layer) / 4;
  const double to_beat = (saves_layers ? 1 : 0.5) * cost_in_columns(as_parallel, middle_of_layer);
  return cost_in_columns(as_stacked, middle_of_layer) < to_beat ? as_stacked : as_parallel;
}

}  // namespace

double extent_of(const SeriesData& series) {
  const double diagonal = norm(bounding_box(series.places()).size());
  return diagonal > 0 ? diagonal : 1;
}

PotentialCovariance choose_covariance(const SeriesData& trial, const SeriesFitter& fit,
                                      const SeriesFitOptions& given, Progress& progress) {
  const CovarianceSearch search(trial, fit, given);
  const PotentialCovariance chosen = given.layering == Layering::parallel  ? search.parallel(progress)
                                     : given.layering == Layering::stacked ? search.stacked(progress)
                                                                           : search.either(progress);
  const bool stacked = chosen.stacked_along.has_value();
  if (!given.range || !given.contact_nugget || !given.dip_nugget || !(stacked || given.thickness_nugget)) {
    progress.note(fmt::format(
        "Chose --layering {} --range \"{}\" --contact-nugget {} --dip-nugget {}{}, {}.",
        stacked ? "stacked" : "parallel", chosen.range.text(), chosen.contact_nugget, chosen.dip_nugget,
        stacked ? "" : fmt::format(" --thickness-nugget {}", chosen.thickness_nugget),
        search.can_cross_validate() ? "which fit left-out contacts best" : "from the data's extent"));
  } else if (stacked && given.layering == Layering::automatic) {
    progress.note("Chose --layering stacked, since parallel layers would not be those that were picked.");
  }
  if (search.is_section_without_dips()) {
    progress.warn(fmt::format(
        "The contacts lie along one section, which does not show the dip across it, so {}. Add a dip.",
        stacked ? "the layers are taken to be level in that direction" : "parallel layers may have any"));
  }
  if (stacked && fit.overturned())
    progress.warn("The orientations show overturning, which stacked layers lack. Try --layering parallel.");
  return chosen;
}

}  // namespace isolith
