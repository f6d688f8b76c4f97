#pragma once

#include <array>
#include <span>

#include "interpolation/algebra/sign_site.h"

namespace isolith {

/// Two scores and a 1.
using Evidence = std::array<double, 3>;

/// A sample whose side was predicted without its hole.
struct HeldOutSample {
  Evidence evidence{};
  bool inside = false;
  double length = 1;
  int hole = 0;
};

/// A place is inside with the probability Φ(score).
struct Probit {
  Evidence weights{};
  Evidence errors{};  ///< their standard deviations

  [[nodiscard]] double score(const Evidence& evidence) const {
    return weights[0] * evidence[0] + weights[1] * evidence[1] + weights[2] * evidence[2];
  }
};

/// The most probable weights, given a Gaussian prior. Samples of one hole err together, so the samples count
/// only as much as the spread of the holes' errors allows. They come hole after hole.
[[nodiscard]] Probit fit_probit(std::span<const HeldOutSample> samples, const Probit& prior);

}  // namespace isolith
