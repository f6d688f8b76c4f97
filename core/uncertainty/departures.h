// The rocks whose modelled volume lies outside their realizations' P10 to P90, and why.
#pragma once

#include <vector>

#include "uncertainty/reliability.h"
#include "uncertainty/volumes.h"

namespace isolith {

/// Where the model's figure lies against P10 to P90. Within, if there are no realizations.
[[nodiscard]] Placement placement_of(const Amount& amount);

struct Departure {
  enum class Cause {
    few_realizations,  ///< too few for P10 and P90 to mean much
    adjustment,        ///< the servo or cleaning, which change only the model
    reference,         ///< frozen targets keep the rock of the user's reference model
    likeliest_rock,    ///< taking the most likely rock of each target loses the scattered ones
    disagreement,      ///< the realizations' most likely rock is not the model's
  };

  std::size_t rock = 0;
  bool inside_drilling =
      false;  ///< whether it departs there, and all below is of that part; else of the whole
  Placement placement = Placement::within;
  Cause cause = Cause::disagreement;
  /// Of the whole: whether most of its difference from the realizations' mean is in the extrapolated part.
  bool mostly_extrapolated = false;
};

/// Of the whole model. The difference between a rock's modelled volume and its mean over the realizations is
/// split exactly among the causes, and the largest share is named.
[[nodiscard]] std::vector<Departure> find_departures(const Volumes& volumes);

}  // namespace isolith
