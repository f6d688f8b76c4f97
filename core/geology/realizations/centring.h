#pragma once

#include <span>

#include "geology/realizations/realizations.h"

namespace isolith {

/// Sets each rock's sparse offset, so that the model is the central case within the drilling. Errors that are
/// as often one way as the other still swell a small body, which has more room outside it than inside.
void centre_on_model(std::span<const Realizations::Correlation> correlations, Progress& progress);

}  // namespace isolith
