#pragma once

#include <optional>
#include <string>
#include <vector>

#include "uncertainty/jackknife.h"
#include "uncertainty/model/hierarchy.h"

namespace isolith {

struct BandOptions {
  std::optional<double> c_parameter{};        ///< unset: calibrated by jackknife
  std::optional<double> misclassification{};  ///< that calibration accepts, in per cent
  std::string hierarchy{};                    ///< empty: built from which categories touch
};

[[nodiscard]] Parameters parameters_of(BandOptions& options);

/// Where distances that were modified by C interpolate to between -C and +C, at any split of a hierarchy.
/// The modified field is d + C s: d is the model's own, and s is kriged from the signs of the split's
/// samples.
struct Band {
  /// What the band holds of one split.
  struct Part {
    std::vector<bool> inside;          ///< for every target, whether the model's own distance is negative
    std::vector<bool> within;          ///< for every target, whether it is in this part
    std::vector<double> inside_share;  ///< (C - d - C s) / 2C for each of those: its chance of being inside
    Variogram continuity;              ///< Gaussian, with the slope of the split's distances
  };

  BandOptions chosen;  ///< the options, with what they left open filled in
  Hierarchy hierarchy;
  std::vector<Part> parts;  ///< one for each split
  std::vector<bool> zone;   ///< the targets in any part
  std::optional<Jackknife> jackknife{};
};

/// Throws ParameterError.
[[nodiscard]] Band find_band(const ModelledRocks& rocks, const BandOptions& options, Progress& progress);

}  // namespace isolith
