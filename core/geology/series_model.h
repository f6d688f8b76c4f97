#pragma once

#include <optional>
#include <vector>

#include "geology/features/series.h"
#include "geology/features/units.h"
#include "geology/geological_model.h"
#include "geology/options/fault_flags.h"
#include "interpolation/potential/contact_error.h"
#include "interpolation/potential/series_fit.h"

namespace isolith {

struct SeriesOptions {
  UnitOptions units{};
  SeriesFitOptions fit{};
  bool no_variance = false;
  bool validate = false;
  FaultOptions faults{};
};

[[nodiscard]] Parameters parameters_of(SeriesOptions& options);

/// A conformable series, which can be evaluated anywhere.
struct FittedSeries {
  std::shared_ptr<const LayeredSeries> series;
  GeologicalModel fitted;                   ///< of that one event, whose rocks are the units
  DistanceSummary misfit;                   ///< of all the contacts from their interfaces
  std::optional<LeftOutContacts> left_out;  ///< in five folds, with the options chosen anew in each
  SeriesOptions chosen;                     ///< the options, with what they left open filled in

  [[nodiscard]] const Units& units() const { return series->units(); }
};

/// Which unit of a series is at each target.
struct SeriesModel : FittedSeries {
  std::vector<int> categories;    ///< indices into the units' names
  std::vector<double> potential;  ///< grows towards the younger rocks
  std::vector<double> variance;   ///< of the potential; empty when not asked for
};

/// The potential-field method. Without an orientation that has a polarity, the series is taken to be upright,
/// unless the order says otherwise. Every interface must have a contact. The field is fitted as the series
/// lay before the `faults` moved. Throws InputError.
[[nodiscard]] FittedSeries fit_units(SeriesData series, const SeriesOptions& options, Progress& progress,
                                     std::span<const FaultPicks> faults = {});

[[nodiscard]] SeriesModel units_at(FittedSeries fitted, const Targets& targets, Progress& progress);

/// Both steps.
[[nodiscard]] inline SeriesModel model_series(SeriesData series, const Targets& targets,
                                              const SeriesOptions& options, Progress& progress,
                                              std::span<const FaultPicks> faults = {}) {
  return units_at(fit_units(std::move(series), options, progress, faults), targets, progress);
}

}  // namespace isolith
