#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"
#include "geometry/anisotropy.h"

namespace isolith {

/// The direction, on the grid's own axes, in which the coarsest level is simulated section by section.
enum class Sweep { automatic, none, x, y, z, x_plus_y, x_minus_y };

inline constexpr int max_multigrid_spacing = 4096;

struct SnesimOptions {
  int template_nodes = 60;
  std::optional<Anisotropy> radius{};  ///< the template's ellipsoid on the finest grid, in world units
  std::optional<int> multigrids{};     ///< with no spacings either, with_chosen_path() chooses the levels
  std::vector<double> multigrid_spacing{};  ///< x, y, z for each level, finest first
  int min_replicates = 1;
  std::vector<double> proportions{};  ///< by category; the image's when empty
  double servo = 0.7;
  double tau_image = 1;
  double tau_soft = 1;
  std::vector<double> rotation{};  ///< an angle, or one for each zone
  std::vector<double> affinity{};  ///< x, y, z factors, or three for each zone
  Sweep sweep = Sweep::automatic;
};

[[nodiscard]] Parameters parameters_of(SnesimOptions& options);

}  // namespace isolith
