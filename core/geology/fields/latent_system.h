#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "interpolation/algebra/covariance.h"

namespace isolith {

/// A sample as a latent field sees it.
struct LatentSite {
  /// Terms of a drift, whose coefficients are standard normal beforehand.
  using Terms = std::array<double, 4>;

  Point place;
  int hole = 0;
  double sign = 0;  ///< -1 inside the rock, and 1 outside
  Terms drift{};
};

/// The expected value of a Gaussian field whose variogram is the distance, given only its signs at some
/// sites. The cost grows as the cube of their number.
class LatentSystem {
 public:
  /// The sites come hole after hole, and lie near the origin.
  LatentSystem(std::vector<LatentSite> sites, const Anisotropy& shape);

  /// At places whose signs are not read. With `without`, that hole's sites are left out. No-data if the
  /// system is singular.
  [[nodiscard]] std::vector<double> at(std::span<const LatentSite> places,
                                       std::optional<int> without = {}) const;
  /// The expected coefficient of a term of the drift.
  [[nodiscard]] double coefficient(std::size_t term) const;

 private:
  [[nodiscard]] std::vector<double> covariances(std::span<const LatentSite> places) const;
  [[nodiscard]] std::vector<double> weights_without(int hole) const;

  std::vector<LatentSite> sites_;
  Covariance covariance_;
  std::vector<double> inverse_;  ///< of the sites' covariances with their errors
  std::vector<double> weights_;
};

}  // namespace isolith
