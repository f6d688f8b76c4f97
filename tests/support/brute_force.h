#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "data/samples.h"
#include "search/search_options.h"
#include "variogram/variogram.h"

namespace isolith::test {

/// Solves the rows, whose last column is the right-hand side.
[[nodiscard]] std::vector<double> eliminate(std::vector<std::vector<double>> rows);

/// The search as its options define it, by sorting every sample. The radius must be set.
[[nodiscard]] std::vector<std::uint32_t> brute_force_neighbours(const Samples& samples, const Point& place,
                                                                const SearchOptions& options);

struct TextbookEstimate {
  double value;
  double variance;
};

/// Kriging of the mean over `support` from all the samples' values, by Gaussian elimination on the
/// textbook system: ordinary in semivariances, or simple in covariances where a mean is given.
[[nodiscard]] TextbookEstimate textbook_kriging(const Samples& samples, std::span<const Point> support,
                                                const Variogram& model, std::optional<double> mean = {});

}  // namespace isolith::test
