#pragma once

#include "uncertainty/calibrated/probit.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

/// How likely each target is to be one rock, if it is none of those placed before it.
struct ContactOdds {
  int rock = 0;
  std::vector<float> scores{};  ///< the probability is Φ(score)
  Probit probit{};              ///< its weights on the side field, on the rock model, and on 1
  Anisotropy spacing{};         ///< the body's shape, as large as the usual gap between holes
};

/// What cross-validation makes of a rock model.
struct Calibration {
  std::vector<ContactOdds> contacts;  ///< in the order of placing
  int last_rock = 0;                  ///< which takes what is left
  std::size_t holes = 0;
  std::vector<std::size_t> holes_of_rock{};
};

/// Scores each rock twice: by a side field, and by the rock model's own distances, which count for more near
/// the samples. Cross-validation weighs the two.
[[nodiscard]] Calibration calibrate(const ModelledRocks& rocks, Progress& progress);

}  // namespace isolith
