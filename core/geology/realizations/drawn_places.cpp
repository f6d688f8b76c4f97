#include "geology/realizations/drawn_places.h"

namespace isolith {

DrawnPlaces::DrawnPlaces(Targets today, const UncertainFaults* faults) {
  if (faults != nullptr) {
    for (UncertainFaults::Neighbours& each : faults->neighbours(today)) {
      near_faults.push_back({std::move(each.beside), DrawnPlaces(Targets(std::move(each.across))),
                             std::move(each.slipping), DrawnPlaces(Targets(std::move(each.slipped)))});
    }
  }
  by_frame_.emplace(nullptr, std::move(today));
}

const Targets& DrawnPlaces::restored(const Frame* frame, Progress& progress) {
  const Targets& today = by_frame_.at(nullptr);
  if (today.size() == 0) return today;
  if (!by_frame_.contains(frame)) by_frame_.emplace(frame, frame->restore(today, progress));
  return by_frame_.at(frame);
}

}  // namespace isolith
