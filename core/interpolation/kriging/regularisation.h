#pragma once

#include <functional>
#include <string>

#include "geometry/targets.h"
#include "interpolation/algebra/kriging_problem.h"

namespace isolith {

/// At most `count` of the targets, spread evenly through them.
[[nodiscard]] Targets probe_targets(const Targets& targets, std::size_t count);

/// Holds each field's estimates within the range of its data, widened by a quarter on either side.
/// Gives how many it changed.
std::size_t hold_near_data(FieldTable& estimates, const FieldTable& values);

/// The nugget to add so that kriging stays near the data; 0 unless its systems are close to singular,
/// as with a Gaussian structure, no nugget and close samples.
///
/// `trial` kriges some probe targets with the given nugget added. Nuggets rise tenfold from `minimum`
/// (or from 1e-10 of `variance`, the covariance at 0) until hold_near_data has nothing to hold, or to a
/// tenth of it. The last trial made is the one chosen.
[[nodiscard]] double choose_regularisation(const Variogram& model, double variance, const FieldTable& values,
                                           const std::function<Kriged(double nugget)>& trial,
                                           double minimum = 0);

/// The warning that `nugget` was added, without its full stop.
[[nodiscard]] std::string regularisation_words(const Variogram& model, double nugget);

}  // namespace isolith
