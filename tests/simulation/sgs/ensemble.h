#pragma once

#include <vector>

#include "simulation/sgs/sgs.h"
#include "support/files.h"

namespace isolith::test {

/// A run's realizations, kept whole.
struct Ensemble {
  std::vector<std::vector<float>> realizations;
  std::vector<std::string> warnings;

  [[nodiscard]] double mean(std::size_t target) const;
  [[nodiscard]] double variance(std::size_t target) const;
  /// Over every target and realization.
  [[nodiscard]] double mean() const;
  [[nodiscard]] double mean_square() const;
  /// The semivariance between the blocks of a whole grid that lie so many blocks apart.
  [[nodiscard]] double gamma(const Grid& grid, const std::array<int, 3>& lag) const;
};

[[nodiscard]] Ensemble sgs_ensemble(const SgsData& data, const Targets& targets, const SgsOptions& options,
                                    const RealizationOptions& run);

/// Points at random in a box that starts at the origin.
[[nodiscard]] std::vector<Point> points_in_box(std::size_t count, const Point& size, std::uint64_t seed);

/// Such points, with skewed values that vary smoothly.
[[nodiscard]] SgsData skewed_samples(std::size_t count, const Point& size);

}  // namespace isolith::test
