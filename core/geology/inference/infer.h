#pragma once

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/structure/geology.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// Fills in what `given` leaves open of the automatic method's events, by leaving out each of `holes` in
/// turn: every rock's kind, age and blend, and a cover's base. If nothing is open, nothing is searched. Every
/// sample must have a hole. `ground` is empty without a topography. Throws InputError.
[[nodiscard]] Geology infer(const Drillholes& drilling, const HoleSet& holes, Geology given,
                            const Ground& ground, Progress& progress);

/// An event for every rock, of which those in `order` come first and cut the others.
[[nodiscard]] std::vector<GeologicalEvent> events_in_order(const Geology& given, const AgeOrder& order,
                                                           std::span<const std::string> rocks);

}  // namespace isolith
