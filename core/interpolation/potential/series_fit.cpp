#include "interpolation/potential/series_fit.h"

#include <numeric>

#include "base/error.h"
#include "geometry/point_index.h"
#include "interpolation/potential/covariance_choice.h"
#include "interpolation/potential/layer_check.h"
#include "interpolation/potential/series_fitter.h"

namespace isolith {
namespace {

constexpr std::size_t trial_contacts = 700, trial_orientations = 120;

/// Adds up to `count` of the contacts that the field misses most. Neighbours are missed for the same
/// reason, so each one added bars those nearer to it than the contacts in use are.
void add_worst_contacts(const Samples& contacts, const PotentialField& field, std::size_t count,
                        std::vector<std::size_t>& rows) {
  const auto found = field.above(contacts.points, contacts.categories);
  std::vector<double> misses(contacts.size());
  for (std::size_t i = 0; i < misses.size(); ++i) {
    misses[i] = std::abs(found.values[i]) / std::max(norm(found.gradients[i]), 1e-100);
  }
  for (const std::size_t row : rows) misses[row] = -1;
  std::vector<std::size_t> worst_first(contacts.size());
  std::iota(worst_first.begin(), worst_first.end(), 0);
  std::ranges::stable_sort(worst_first, std::greater(), [&](std::size_t i) { return misses[i]; });
  const PointIndex in_use(contacts.subset(rows).points);
  const auto before = static_cast<std::ptrdiff_t>(rows.size());
  for (const std::size_t i : worst_first) {
    if (misses[i] < 0 || rows.size() == before + count) break;
    const double room = 2 * in_use.nearest(contacts.points[i]).squared_distance;
    const auto bars = [&](std::size_t added) {
      return contacts.categories[added] == contacts.categories[i] &&
             squared_norm(contacts.points[added] - contacts.points[i]) <= room;
    };
    if (std::none_of(rows.begin() + before, rows.end(), bars)) rows.push_back(i);
  }
}

SeriesData with_telling_contacts(const SeriesData& series, const SeriesFitter& fit,
                                 const PotentialCovariance& covariance, std::size_t maximum,
                                 Progress& progress) {
  const Samples& contacts = series.contacts;
  auto rows = spread_rows(contacts.points, contacts.categories, std::max(maximum / 2, series.interfaces()));
  constexpr std::size_t rounds = 6;
  progress.start("Choosing among the contacts", rounds);
  for (std::size_t left = rounds; left > 0 && rows.size() < maximum; --left) {
    add_worst_contacts(contacts, fit(series.with_contacts(rows), covariance), (maximum - rows.size()) / left,
                       rows);
    progress.advance();
  }
  progress.note(
      fmt::format("Took {} of the {} contacts: half spread evenly, and the rest where the field missed most. "
                  "--max-contacts sets how many.",
                  rows.size(), contacts.size()));
  return series.with_contacts(rows);
}

}  // namespace

Parameters parameters_of(SeriesFitOptions& options) {
  const auto nugget = [](const char* name, std::optional<double>& field, const std::string& help) {
    return parameter(name, field,
                     {.help = help + ", as a share of the variance. By default it is chosen",
                      .syntax = "SHARE",
                      .limits = {.minimum = 0, .maximum = 1e6}});
  };
  return {
      choice(
          "layering", options.layering, {"auto", "parallel", "stacked"},
          {.help = "Parallel layers are the levels of one field, and may be overturned. Stacked layers each "
                   "have their own varying thickness, and are always in order"}),
      parsed("range", options.range,
             {.help = "The range of the cubic covariance: one length, or three and their angles. By default "
                      "it is chosen by left-out contacts",
              .syntax = "R[,R2,R3; AZIMUTH,DIP,RAKE]"}),
      nugget("contact-nugget", options.contact_nugget, "How far the interfaces may miss the contacts"),
      nugget("dip-nugget", options.dip_nugget, "How far the layers may turn from the orientations"),
      nugget("thickness-nugget", options.thickness_nugget,
             "How far the layers may thicken and thin between orientations"),
      parameter(
          "max-contacts", options.max_contacts,
          {.help = "The maximum number of contacts to use; the variance's time grows with the square of this",
           .limits = {.minimum = 10, .maximum = 20'000}}),
      parameter(
          "max-orientations", options.max_orientations,
          {.help = "The maximum number of orientations to use", .limits = {.minimum = 1, .maximum = 5000}}),
  };
}

PotentialField fit_series(const SeriesData& series, SeriesFitOptions& options, Progress& progress) {
  check_options(options);
  SeriesData used = series.thinned(series.contacts.size(), options.max_orientations);
  if (used.orientations.size() < series.orientations.size()) {
    progress.note(
        fmt::format("Took {} of the {} orientations, spread evenly. --max-orientations sets how many.",
                    used.orientations.size(), series.orientations.size()));
  }
  const SeriesData trial = used.thinned(trial_contacts, trial_orientations);
  const SeriesFitter fit(trial, {Anisotropy::sphere(extent_of(trial)), 1e-6, 0.01, 1});
  const PotentialCovariance covariance = choose_covariance(trial, fit, options, progress);
  if (fit.holds_upright() && !covariance.stacked_along)
    progress.note(
        "The orientations show no overturning, so the series is held the same way up at the contacts too.");
  options.layering = covariance.stacked_along ? Layering::stacked : Layering::parallel;
  options.range = covariance.range;
  options.contact_nugget = covariance.contact_nugget;
  options.dip_nugget = covariance.dip_nugget;
  options.thickness_nugget = covariance.thickness_nugget;
  const auto maximum = static_cast<std::size_t>(options.max_contacts);
  if (used.contacts.size() > maximum) used = with_telling_contacts(used, fit, covariance, maximum, progress);
  PotentialField field = fit(used, covariance, progress);
  if (const double share = fit.upside_down(field, used.contacts); share > 0.02) {
    progress.warn(
        fmt::format("The series is upside down at {:.0f}% of the contacts, which no orientation suggests. "
                    "Look at the sections; more orientations or a larger --contact-nugget may help.",
                    100 * share));
  }
  const double lost =
      fit.overturned() ? 0 : LayerCheck(trial.contacts, fit.pole()).lost(field, middle_of_layer);
  if (lost > max_lost_layers) {
    const char* const remedy = !covariance.stacked_along          ? "--layering stacked"
                               : series.contacts.size() > maximum ? "a larger --max-contacts"
                                                                  : "a smaller --contact-nugget";
    progress.warn(fmt::format(
        "At {:.0f}% of the contacts, the model lacks the layer that was picked above. Look for faults and "
        "misnamed contacts, or try {}.",
        100 * lost, remedy));
  }
  return field;
}

}  // namespace isolith
