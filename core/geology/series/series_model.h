#pragma once

#include <optional>
#include <vector>

#include "geology/series/units.h"
#include "interpolation/potential/contact_error.h"
#include "interpolation/potential/series_fit.h"

namespace isolith {

struct SeriesOptions {
  UnitOptions units{};
  SeriesFitOptions fit{};
  bool no_variance = false;
  bool validate = false;
};

[[nodiscard]] Parameters parameters_of(SeriesOptions& options);

/// Which unit of a conformable series is at each target.
struct SeriesModel {
  Units units;
  std::vector<int> categories;              ///< indices into the units' names
  std::vector<double> potential;            ///< grows towards the younger rocks
  std::vector<double> variance;             ///< of the potential; empty when not asked for
  DistanceSummary misfit;                   ///< of all the contacts from their interfaces
  std::optional<LeftOutContacts> left_out;  ///< in five folds, with the options chosen anew in each
  SeriesOptions chosen;                     ///< the options, with what they left open filled in
};

/// The potential-field method. Without an orientation that has a polarity, the series is taken to be upright,
/// unless the order says otherwise. Every interface must have a contact. Throws InputError.
[[nodiscard]] SeriesModel model_series(SeriesData series, const Targets& targets,
                                       const SeriesOptions& options, Progress& progress);

}  // namespace isolith
