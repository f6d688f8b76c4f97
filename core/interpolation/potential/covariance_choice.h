#pragma once

#include "interpolation/potential/series_fit.h"
#include "interpolation/potential/series_fitter.h"

namespace isolith {

/// The diagonal of the data's box, or 1 if it has none.
[[nodiscard]] double extent_of(const SeriesData& series);

/// Fills in what `given` leaves open, by cross-validation on `trial`, which is a few hundred contacts. The
/// layering is chosen too. If any of the covariance is given, the layers stay parallel unless that loses
/// them.
[[nodiscard]] PotentialCovariance choose_covariance(const SeriesData& trial, const SeriesFitter& fit,
                                                    const SeriesFitOptions& given, Progress& progress);

}  // namespace isolith
