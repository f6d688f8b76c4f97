#pragma once

#include <vector>

#include "base/field_table.h"
#include "geology/cross_validation/patch.h"
#include "interpolation/algebra/drift.h"
#include "variogram/variogram.h"

namespace isolith {

/// Each category's signed distance at each probe, kriged from the other holes of its patch, with the
/// distances measured again without the probe's hole. One inversion a patch serves every hole and category.
/// The kernel's anisotropy is also the metric of the distances, and `drifts` has one for each category.
/// The samples of `ignored` categories inform nothing, but are estimated. No-data where a system is singular.
[[nodiscard]] FieldTable left_out_fields(const Patches& patches, const Structure& kernel,
                                         std::span<const Drift> drifts, const std::vector<bool>& ignored);

}  // namespace isolith
