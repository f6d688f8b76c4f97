#pragma once

#include "simulation/sgs/scores.h"

namespace isolith::sgs {

/// Whether the options ask for tied scores to be drawn, and enough samples share a value for that to matter.
[[nodiscard]] bool draws_ties(const Scores& scores, const Samples& samples, const SgsOptions& options);

/// The residuals for the first so many realizations, or for 16 that later ones repeat. In each, the large
/// ties are drawn from the Gaussian field with this variogram, given the other samples. A value at the
/// detection limit says only that its score is below a bound, and scores that are smoother or rougher than
/// the field's would bias the realizations. Empty unless draws_ties.
[[nodiscard]] std::vector<std::vector<double>> draw_ties(const Scores& scores, const Samples& samples,
                                                         const Variogram& model, const SgsOptions& options,
                                                         int realizations, Progress& progress);

}  // namespace isolith::sgs
