#pragma once

#include <memory>

#include "geology/faults/fault_network.h"
#include "geology/structure/geology.h"
#include "interpolation/potential/series.h"

namespace isolith {

/// fit_faults for contacts that are in no holes. `upwards` has for each roughly the way to the younger rocks.
/// Every fault displaces the whole series. Throws InputError.
[[nodiscard]] std::shared_ptr<const FaultNetwork> fit_series_faults(const Samples& contacts,
                                                                    std::span<const Point> upwards,
                                                                    std::span<const FaultPicks> picks,
                                                                    Geology& geology, Progress& progress);

/// The series before the faults moved, without the contacts that are so near one that their wall is in doubt.
[[nodiscard]] SeriesData restore_series(const SeriesData& series, const FaultNetwork& faults);

}  // namespace isolith
