#pragma once

#include "geometry/point_index.h"
#include "planning/prospect_draws.h"

namespace isolith {

/// Places that fill some ground evenly.
struct PlaceCloud {
  std::vector<Point> places{};
  std::vector<double> volumes{};        ///< that each stands for
  std::vector<double> probabilities{};  ///< of the rock, roughly

  /// At most so many of them, which stand for the same volume.
  [[nodiscard]] PlaceCloud thinned(std::size_t maximum) const;
  /// This and another.
  [[nodiscard]] PlaceCloud with(const PlaceCloud& other) const;
  /// The farthest that a place in the ground is from one of these, or nearly.
  [[nodiscard]] double gap() const;
  /// Each place alone, or all in one sum by their volumes.
  [[nodiscard]] PlaceSums each() const;
  [[nodiscard]] PlaceSums total() const;
};

/// Where a prospect's rock is or may be. A thin vein gets as many places as a massive body.
struct RockCloud {
  /// Throws InputError if there is none of it.
  RockCloud(const Prospect& prospect, std::uint64_t seed, Progress& progress);

  PlaceCloud doubtful, sure;
  [[nodiscard]] PlaceCloud all() const { return doubtful.with(sure); }
};

/// Finds where a hole runs through a cloud.
class CloudCrossing {
 public:
  explicit CloudCrossing(const PlaceCloud& cloud) : index_(cloud.places), gap_(cloud.gap()) {}

  struct Core {
    std::vector<double> depths;
    double step = 0;  ///< the length that each stands for
  };
  /// Depths that are `step` apart, or farther if there would be more than `maximum`.
  [[nodiscard]] Core along(const Point& collar, const Point& direction, double length, double step,
                           std::size_t maximum) const;

 private:
  PointIndex index_;
  double gap_;
};

}  // namespace isolith
