#pragma once

#include <optional>
#include <span>

#include "uncertainty/jackknife.h"

namespace isolith {

/// The smallest C, to three digits, at which the jackknife misclassifies no more than so many per cent.
/// It is at most the largest distance that was measured. Says what it chose.
[[nodiscard]] double choose_c(const Jackknife& jackknife, std::optional<double> percent,
                              std::span<const BoundarySamples> boundaries, Progress& progress);

/// Says what a calibrated C is worth where there are few holes, or a category has only one.
void warn_of_few_holes(const Samples& samples, std::span<const int> holes, Progress& progress);

}  // namespace isolith
