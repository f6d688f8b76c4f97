// Variograms at the lags and in the directions that the options state, fitted by least squares.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "workflows/variogram/field_variograms.h"

namespace isolith {

/// Fills in the lags and the directions that were not given, and says so.
void choose_pairing(VariogramOptions& options, const Samples& samples, Progress& progress);

/// A field for each column of `values`, once the pairing is chosen. Samples without values of their own are
/// taken to have signed distances. Throws InputError, which names the field, where nothing can be fitted.
[[nodiscard]] std::vector<FieldVariograms> variograms_at_lags(const Samples& samples,
                                                              const FieldTable& values,
                                                              std::span<const std::string> names,
                                                              const VariogramOptions& options,
                                                              Progress& progress);

}  // namespace isolith
