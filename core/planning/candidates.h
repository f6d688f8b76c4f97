#pragma once

#include "planning/planned_hole.h"
#include "planning/rock_cloud.h"

namespace isolith {

/// What the rig can drill.
struct RigLimits {
  std::optional<double> max_length{};
  std::vector<double> dips{45, 90}, azimuths{};
  double min_angle = 30;
  std::vector<Point> pads{};  ///< no parameter: where holes must start, if anywhere
};

[[nodiscard]] Parameters parameters_of(RigLimits& limits);

/// Many holes of the maximum length that the rig can drill, each aimed at one of the places. The length must
/// be set. Throws InputError if there is none.
[[nodiscard]] std::vector<PlannedHole> candidate_holes(const Prospect& prospect, std::span<const Point> aims,
                                                       const RigLimits& limits);

}  // namespace isolith
