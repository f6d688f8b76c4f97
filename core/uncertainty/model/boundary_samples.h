#pragma once

#include <span>
#include <vector>

#include "uncertainty/model/rock_simulator.h"

namespace isolith {

/// The samples on the two sides of one boundary.
struct BoundarySamples {
  static constexpr int inside = 0;
  static constexpr int outside = 1;

  Samples samples;                ///< each with a hole, and with its side as its category
  std::vector<std::size_t> rows;  ///< of each, among all the samples
  Anisotropy shape;               ///< in which the model measures the inside's distances
  std::vector<double> distances;  ///< to the nearest sample across the boundary, negative inside
  /// Those that kriging needs: each hole's ends, both sides of each contact, and ever fewer away from it.
  std::vector<std::size_t> needed;

  /// A model of the boundary's shape with these structures, which are isotropic where distances are measured.
  [[nodiscard]] Variogram shaped(Variogram isotropic) const;
};

/// The samples of the categories that are listed.
[[nodiscard]] BoundarySamples boundary_samples(const ModelledRocks& rocks, std::span<const int> inside,
                                               std::span<const int> outside);

}  // namespace isolith
