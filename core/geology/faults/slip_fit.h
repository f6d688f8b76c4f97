#pragma once

#include <map>

#include "geology/faults/fault.h"
#include "geology/faults/markers.h"

namespace isolith {

/// How much better some markers meet across a fault without its slip than with it.
struct Stillness {
  double sum = 0, squares = 0;

  void add(const Stillness& other) { sum += other.sum, squares += other.squares; }
  /// In standard deviations; negative if the fault has moved them.
  [[nodiscard]] double score() const { return sum / std::sqrt(squares + 0.25); }
};

/// By the two rocks of the markers in the hanging wall that have any counterpart.
using ContactStillness = std::map<std::array<int, 2>, Stillness>;

struct FittedSlip {
  Slip slip;
  double error = no_data;       ///< see Fault::slip_error
  std::optional<Slip> rival{};  ///< another that fits nearly as well
  bool may_be_chance = false;   ///< the beds repeat, and meet little better than with no slip
  bool is_reversed = false;     ///< the logs want the opposite of the rake that was given
  ContactStillness still{};
};

/// Fills in what `given` leaves open of a fault's slip, so that the markers' surfaces meet across it. Dip
/// slip is preferred where it will do. Surfaces that the fault has not moved are found and passed over. The
/// markers are as Cutoffs takes them.
[[nodiscard]] FittedSlip fit_slip(const Fault& fault, const FaultEvent& given,
                                  std::span<const Marker> markers, double spacing);

}  // namespace isolith
