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

/// Nobody stops a hole just inside the rock that it is for.
class RockExits {
 public:
  /// The holes must outlive it.
  RockExits(const Prospect& prospect, std::span<const PlannedHole> holes, Progress& progress);

  /// A little past where the model has the hole leave the rock, if it is in it at that depth and that is less
  /// than a usual hole's length further. Otherwise the same depth.
  [[nodiscard]] double after(std::size_t hole, double depth) const;

 private:
  static constexpr std::size_t steps = 100;
  std::span<const PlannedHole> holes_;
  double max_distance_;
  std::vector<bool> in_rock_;
};

/// Many holes of the maximum length that the rig can drill, each aimed at one of the places. The length must
/// be set. Throws InputError if there is none.
[[nodiscard]] std::vector<PlannedHole> candidate_holes(const Prospect& prospect, std::span<const Point> aims,
                                                       const RigLimits& limits);

}  // namespace isolith
