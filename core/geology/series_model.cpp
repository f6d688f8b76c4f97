#include "geology/series_model.h"

#include "base/error.h"
#include "geology/faults/faulted_series.h"
#include "geology/faults/fit_faults.h"
#include "interpolation/potential/fold_frame.h"
#include "interpolation/potential/regional_attitude.h"

namespace isolith {
namespace {

void check_interfaces(const Samples& contacts) {
  if (contacts.size() == 0 || contacts.categories.size() != contacts.size())
    throw InputError("a potential field needs contacts, each with the name of its interface.");
  for (std::size_t k = 0; k < contacts.category_names.size(); ++k) {
    if (std::ranges::count(contacts.categories, static_cast<int>(k)) == 0)
      throw InputError(fmt::format("the interface \"{}\" has no contact.", contacts.category_names[k]));
  }
}

Point upright_pole(const Samples& contacts) {
  const RegionalAttitude attitude = regional_attitude(contacts, {0, 0, 1});
  return attitude.across_section ? attitude.pole : pole_of_interfaces(contacts, {});
}

SeriesData with_polarity(SeriesData series, Progress& progress) {
  const auto polar = [](const Orientation& each) {
    return each.known != Orientation::Known::without_polarity;
  };
  if (std::ranges::any_of(series.orientations, polar)) return series;
  const bool none = series.orientations.empty();
  if (none && series.contacts.size() < series.interfaces() + 2)
    throw InputError(
        "without orientations, there are too few contacts to tell how the layers lie. Add a dip.");
  const Point pole = none ? upright_pole(series.contacts) : mean_pole(poles_of(series.orientations));
  std::ranges::copy(younging_along(pole, series.places()), std::back_inserter(series.orientations));
  progress.note(fmt::format("{}, so the series is taken to be upright, with no overturned limb.",
                            none ? "There are no orientations" : "No orientation has a polarity"));
  return series;
}

/// The order has the last word on which side is younger.
PotentialField fit_in_order(SeriesData& series, SeriesOptions& options, Progress& progress) {
  const auto& names = series.contacts.category_names;
  const auto order = ordered_names(options.units, names);
  PotentialField field = fit_series(series, options.fit, progress);
  if (!runs_against(order, names, field.levels())) return field;
  progress.warn(
      "The polarities run against the order given, so all are reversed. The order is youngest first.");
  for (auto& each : series.orientations) each.pole = each.pole * -1;
  return fit_series(series, options.fit, progress);
}

DistanceSummary misfit_of(const PotentialField& field, const Samples& contacts) {
  const double reach = 0.01 * norm(bounding_box(contacts.points).size());
  return summarise_distances(distances_to_interfaces(field, contacts, std::vector(contacts.size(), reach)));
}

LeftOutContacts validate_series(const SeriesData& given, const SeriesFitOptions& options,
                                Progress& progress) {
  constexpr std::size_t folds = 5;
  progress.start("Leaving out contacts", folds);
  return leave_out_contacts(given, folds, [&](const SeriesData& kept) {
    Progress quiet(cancel_only(progress));
    SeriesFitOptions open = options;
    PotentialField field = fit_series(kept, open, quiet);
    progress.advance();
    return field;
  });
}

/// Null without any picks. A field that knows of no fault says roughly how the layers lie.
std::shared_ptr<const FaultNetwork> series_faults(const SeriesData& series, std::span<const FaultPicks> picks,
                                                  SeriesOptions& options, Geology& geology,
                                                  Progress& progress) {
  std::vector<std::string> names(picks.size());
  std::ranges::transform(picks, names.begin(), &FaultPicks::name);
  geology.faults = read_fault_flags(options.faults, names);
  check_fault_names(geology, picks);
  if (picks.empty()) return nullptr;
  SeriesFitOptions open = options.fit;
  Progress quiet(cancel_only(progress));
  const auto upwards =
      fit_series(series.thinned(400, 100), open, quiet).slopes(series.contacts.points).gradients;
  auto faults = fit_series_faults(series.contacts, upwards, picks, geology, progress);
  options.faults = fault_flags(geology.faults);
  return faults;
}

}  // namespace

Parameters parameters_of(SeriesOptions& options) {
  return parameters_of(options.units) + parameters_of(options.fit) + parameters_of(options.faults) +
         Parameters{parameter("no-variance", options.no_variance,
                              {.help = "Leave out the kriging variance, which takes most of the time"}),
                    parameter("validate", options.validate,
                              {.help = "Leave out a fifth of the contacts at a time, and say how far the "
                                       "interfaces miss them"})};
}

FittedSeries fit_units(SeriesData series, const SeriesOptions& options, Progress& progress,
                       std::span<const FaultPicks> picks) {
  check_options(options);
  check_interfaces(series.contacts);
  series = with_polarity(std::move(series), progress);

  SeriesOptions chosen = options;
  Geology geology;
  const auto faults = series_faults(series, picks, chosen, geology, progress);
  if (faults) series = restore_series(series, *faults);
  PotentialField field = fit_in_order(series, chosen, progress);
  Units units = stack_units(series.contacts.category_names, field.levels(), options.units, progress);
  const DistanceSummary misfit = misfit_of(field, series.contacts);
  std::optional<LeftOutContacts> left_out;
  if (options.validate) left_out = validate_series(series, options.fit, progress);

  Samples contacts = series.contacts;
  for (int& category : contacts.categories) category = units.of_interface[category];
  contacts.category_names = units.names;
  const auto feature = std::make_shared<const LayeredSeries>(std::move(series), chosen.fit, std::move(field),
                                                             std::move(units));
  const AgeLevel all_units = AgeOrder{contacts.category_names.size()}.levels().front();
  return {feature,
          GeologicalModel(std::move(geology),
                          {{feature, all_units, faults ? unfaulting(faults, picks.size()) : nullptr}},
                          std::make_shared<const Drillholes>(std::move(contacts)), {}, {}, faults),
          misfit, std::move(left_out), chosen};
}

SeriesModel units_at(FittedSeries fitted, const Targets& today, Progress& progress) {
  SeriesModel model{std::move(fitted)};
  const auto& frame = model.fitted.events()[0].frame;
  const Targets targets = frame ? frame->restore(today, progress) : today;
  const PotentialField& field = model.series->field();
  model.potential = field.at(targets, progress);
  for (const double potential : model.potential) model.categories.push_back(model.units().at(potential));
  if (model.chosen.no_variance) return model;
  model.variance = field.variance(targets, model.potential, progress);
  if (!model.variance.empty() && std::isnan(model.variance.front()))
    progress.warn("There are too few data to fit a sill, so the variance is left empty.");
  return model;
}

}  // namespace isolith
