#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "data/samples.h"
#include "geometry/grid.h"

namespace isolith {

/// A double cone of pairs. As in Anisotropy, the azimuth is clockwise from north and a positive dip is up.
struct Direction {
  double azimuth = 0;
  double dip = 0;
  double tolerance = 22.5;                                     ///< degrees from the axis; 90 takes every pair
  double bandwidth = std::numeric_limits<double>::infinity();  ///< the greatest distance from the axis

  /// "AZIMUTH[,DIP[,TOLERANCE[,BANDWIDTH]]]". Throws InputError.
  [[nodiscard]] static Direction parse(std::string_view text);
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Point axis() const;
};

inline constexpr Direction omnidirectional{.tolerance = 90};

/// Lag k, from 0 to `count`, holds the distances above (k - 1/2) `width` and up to (k + 1/2) `width`.
struct Lags {
  double width = 1;
  int count = 15;
  /// Past about this many pairs, an even sample of them is measured, which spares the short lags.
  std::uint64_t max_pairs = 30'000'000;
  /// Divide each lag's semivariance by the variance of the samples in its pairs, which gives one minus the
  /// correlogram. Rich patches then weigh no more in one lag than in another.
  bool correlogram = false;
};

/// One minus the correlation of pairs taken both ways round, from the means over the pairs of half the
/// squared difference, the mean of the two values, and the mean of their squares. It is 0 where all are
/// alike.
[[nodiscard]] constexpr double one_minus_correlation(double gamma, double mean, double mean_square) {
  const double variance = mean_square - mean * mean;
  return variance > 1e-12 * mean_square ? gamma / variance : 0;
}

/// The mean of u uᵀ over unit vectors u, as xx, yy, zz, xy, xz, yz.
using DirectionSpread = std::array<double, 6>;
[[nodiscard]] constexpr DirectionSpread spread_along(const Point& u) {
  return {u.x * u.x, u.y * u.y, u.z * u.z, u.x * u.y, u.x * u.z, u.y * u.z};
}

struct Lag {
  int index = 0;
  double distance = 0;  ///< the mean over the pairs
  double gamma = 0;
  double pairs = 0;  ///< an estimate where only some were measured
  double measured = 0;
  DirectionSpread spread{1.0 / 3, 1.0 / 3, 1.0 / 3, 0, 0, 0};  ///< of the pairs' directions
};

/// The semivariances of one field in one direction. Lags without pairs are left out.
struct ExperimentalVariogram {
  std::string name;
  double width = 1;  ///< of a lag
  std::vector<Lag> lags{};
};

/// For each column of `values`, a variogram in each direction, all from one pass over the pairs.
/// A sample that lacks any value is left out, as is a pair at one place.
[[nodiscard]] std::vector<std::vector<ExperimentalVariogram>> experimental_variograms(
    std::span<const Point> points, const FieldTable& values, std::span<const Direction> directions,
    const Lags& lags, Progress& progress);

/// For each column of `values`, the variogram of the pairs within a hole, by their difference in depth.
[[nodiscard]] std::vector<ExperimentalVariogram> downhole_variograms(const Samples& samples,
                                                                     const FieldTable& values,
                                                                     const Lags& lags, Progress& progress);

/// The variogram at 1 to `count` times an offset in blocks, from every pair. There is a value for each
/// block of the grid, and no-data is skipped.
[[nodiscard]] ExperimentalVariogram grid_variogram(const Grid& grid, std::span<const double> values,
                                                   const std::array<int, 3>& offset, int count);
[[nodiscard]] ExperimentalVariogram grid_variogram(const Grid& grid, std::span<const float> values,
                                                   const std::array<int, 3>& offset, int count);

/// `count` lags of a round width that reach the median distance between two points.
[[nodiscard]] Lags choose_lags(std::span<const Point> points, int count = 15);
/// `count` lags as wide as the median spacing down the holes. The width is 0 where no hole has two samples.
[[nodiscard]] Lags choose_downhole_lags(const Samples& samples, int count = 15);

}  // namespace isolith
