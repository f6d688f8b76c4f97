#pragma once

#include <optional>

#include "base/field_table.h"
#include "base/progress.h"
#include "data/samples.h"
#include "simulation/plurigaussian/truncation_rule.h"
#include "variogram/variogram.h"

namespace isolith {

/// The variogram of a hidden field with which the indicators of its slices have the samples' variograms, in
/// all directions. It has one structure, or two of one shape, and it is level and round in plan unless that
/// fits much worse. `proportions` has a row for each sample, or one for all.
/// Empty if too few samples tell of the field.
[[nodiscard]] std::optional<Variogram> fit_hidden_variogram(const TruncationRule& rule, std::size_t field,
                                                            const Samples& samples,
                                                            const FieldTable& proportions,
                                                            Progress& progress);

/// Whether a tenth of the samples have another hole well within a fitted model's longest structure. If not,
/// the samples say little of its ranges across the holes.
[[nodiscard]] bool reaches_other_holes(const Variogram& model, const Samples& samples);

}  // namespace isolith
