#pragma once

#include <functional>

#include "geometry/targets.h"
#include "kriging/kriging_problem.h"

namespace isolith {

/// At most `count` of the targets, spread evenly through them.
[[nodiscard]] Targets probe_targets(const Targets& targets, std::size_t count);

/// The nugget to add so that kriging stays near the data; 0 unless its systems are close to singular,
/// as with a Gaussian structure, no nugget and close samples.
///
/// `trial` kriges some probe targets with the given nugget added. Nuggets rise tenfold from `least`
/// (or from 1e-10 of `variance`, the covariance at 0) until no estimate leaves the data's range by more
/// than a quarter of it. The last trial made is the one chosen.
[[nodiscard]] double choose_regularisation(const Variogram& model, double variance, const FieldTable& values,
                                           const std::function<Kriged(double nugget)>& trial,
                                           double least = 0);

}  // namespace isolith
