#pragma once

#include <map>
#include <vector>

#include "geology/realizations/uncertain_faults.h"

namespace isolith {

/// The places at which events are drawn. Events that have the same frame share one restoring of them.
struct DrawnPlaces {
  struct NearFault;

  /// `faults` may be null.
  explicit DrawnPlaces(Targets today, const UncertainFaults* faults = nullptr);

  /// The frame may be null, and must outlive this.
  [[nodiscard]] const Targets& restored(const Frame* frame, Progress& progress);

  std::vector<NearFault> near_faults;  ///< youngest first

 private:
  std::map<const Frame*, Targets> by_frame_;
};

/// The places that one fault puts in doubt, and their twins. See UncertainFaults::Neighbours.
struct DrawnPlaces::NearFault {
  std::vector<UncertainFaults::Beside> beside;
  DrawnPlaces across;
  std::vector<std::pair<std::size_t, double>> slipping;
  DrawnPlaces slipped;
};

}  // namespace isolith
