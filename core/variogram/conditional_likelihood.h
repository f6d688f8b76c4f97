#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/anisotropy.h"

namespace isolith {

/// Normal scores at points near the origin.
struct ScoredPoints {
  std::span<const Point> points;
  std::span<const double> scores;
  std::span<const int> holes;  ///< below 0 where a sample has none
};

/// A nugget and two spherical structures of one shape, as unknowns without bounds. The first five are the
/// stretch, which is the traceless logarithm of the ellipsoid's matrix: two for its shape in plan, one for
/// flattening it vertically, and two for tilting it. The rest are logarithms.
struct StretchedModel {
  enum Unknown : std::size_t {
    flattening = 2,
    stretches = 5,
    nugget = stretches,
    short_sill,
    long_sill,
    short_range,
    long_range,
    unknowns
  };
  std::array<double, unknowns> x{};

  /// The logarithm of the ellipsoid's matrix, as xx, yy, zz, xy, xz, yz.
  [[nodiscard]] std::array<double, 6> logarithm() const;
};

/// A log-likelihood, its slope along each unknown, and Fisher's information.
struct LikelihoodSlopes {
  static constexpr std::size_t size = StretchedModel::unknowns;
  double value = 0;
  std::array<double, size> gradient{};
  std::array<double, size * size> information{};
};

/// Vecchia's approximation to the likelihood of normal scores: the samples are put in a random order, and
/// each is kriged from the nearest of those before it. Unlike a fit to lags, it gives no more weight to the
/// many pairs between two holes than they are worth. Of many samples, only some are kriged.
class ConditionalLikelihood {
 public:
  /// Neighbours are the nearest under the stretch of `near`. The data must outlive this.
  ConditionalLikelihood(const ScoredPoints& data, const StretchedModel& near);

  [[nodiscard]] LikelihoodSlopes at(const StretchedModel& model) const;

 private:
  ScoredPoints data_;
  std::vector<std::vector<std::uint32_t>> groups_;  ///< the neighbours, and last the sample that is kriged
};

}  // namespace isolith
