#pragma once

#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Some samples, and the sites from which a latent field is found at them.
struct LatentWindow {
  std::vector<std::size_t> samples;
  std::vector<std::size_t> sites;  ///< in the order in which they were given
};

/// One window of few sites, or else overlapping ones of a bounded size. Each sample is in one.
/// `scaled` are all samples' places, where the field is isotropic, and `sites` index them.
[[nodiscard]] std::vector<LatentWindow> latent_windows(const std::vector<Point>& scaled,
                                                       const std::vector<std::size_t>& sites);

}  // namespace isolith
