#pragma once

#include "planning/hole_choice.h"
#include "planning/planned_hole.h"
#include "planning/rock_cloud.h"

namespace isolith {

/// The volume of rock that holes would bring within a hole spacing, as classification measures that.
class ClassWorth : public HoleWorth {
 public:
  /// The cloud and the holes must outlive it.
  ClassWorth(const Prospect& prospect, const PlaceCloud& cloud, double spacing,
             std::span<const PlannedHole> holes);

  /// These also count a little for rock that only comes nearer to the class, since that may take three holes.
  [[nodiscard]] std::vector<Offer> offers(std::size_t hole) const override;
  double drill(std::size_t hole, double length) override;
  [[nodiscard]] bool has_falling_gains() const override { return false; }

  /// The probability of rock that is not yet in the class.
  [[nodiscard]] std::vector<double> open() const override;

 private:
  [[nodiscard]] double merit(double distances) const;

  const PlaceCloud& cloud_;
  std::span<const PlannedHole> holes_;
  double limit_;                                ///< on the sum of the three distances
  std::vector<std::array<double, 3>> nearest_;  ///< the distances to three holes, rising
};

}  // namespace isolith
