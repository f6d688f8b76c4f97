#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"
#include "geometry/anisotropy.h"

namespace isolith {

struct SnesimOptions {
  int template_nodes = 60;
  std::optional<Anisotropy> radius{};  ///< the template's ellipsoid on the finest grid, in world units
  int multigrids = 4;
  std::vector<double> multigrid_spacing{};  ///< x, y, z for each level, finest first
  int min_replicates = 1;
  std::vector<double> proportions{};  ///< by category; the image's when empty
  double servo = 0.7;
  double tau_image = 1;
  double tau_soft = 1;
  std::vector<double> rotation{};  ///< an angle, or one for each zone
  std::vector<double> affinity{};  ///< x, y, z factors, or three for each zone
};

[[nodiscard]] Parameters parameters_of(SnesimOptions& options);

}  // namespace isolith
