#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/snesim_options.h"
#include "simulation/snesim/training_image.h"

namespace isolith::snesim_detail {

/// The different pairs of rotation and affinity that the targets use. Each needs its own pattern tables.
class PatternZones {
 public:
  PatternZones(const SnesimData& data, const SnesimOptions& options, std::size_t targets);

  [[nodiscard]] const std::vector<PatternTransform>& transforms() const { return transforms_; }
  /// An index into transforms().
  [[nodiscard]] std::size_t of(std::size_t target) const { return zones_.empty() ? 0 : zones_[target]; }

 private:
  std::vector<PatternTransform> transforms_;
  std::vector<std::uint8_t> zones_;
};

}  // namespace isolith::snesim_detail
