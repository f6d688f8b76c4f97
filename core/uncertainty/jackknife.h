#pragma once

#include <array>
#include <span>
#include <vector>

#include "uncertainty/model/boundary_samples.h"

namespace isolith {

/// How often left-out holes fall on the wrong side of the band from -C to +C (Wilde and Deutsch 2011).
class Jackknife {
 public:
  /// Leaves out a tenth of the holes, 20 times, and measures and kriges each boundary's distances without
  /// them. `holes` has each sample's.
  Jackknife(const Samples& samples, std::span<const int> holes, std::span<const BoundarySamples> boundaries,
            Progress& progress);

  /// The share of the left-out core that is outside a boundary with an estimate below -C, or inside with one
  /// above C. No-data if nothing could be left out.
  [[nodiscard]] double misclassified(double c) const;
  /// The smallest C that misclassifies no more than `share`. It may be infinite.
  [[nodiscard]] double smallest_c(double share) const;
  /// Pairs of C and the share that it misclassifies, from 0 to twice the `chosen` C. Empty if that is
  /// no-data.
  [[nodiscard]] std::vector<std::array<double, 2>> curve(double chosen) const;

 private:
  struct Miss {
    double c;  ///< it is misclassified below this
    double length;
  };

  std::vector<Miss> misses_;  ///< by falling C
  double length_ = 0;         ///< of all that was left out
};

}  // namespace isolith
