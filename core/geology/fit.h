#pragma once

#include "data/drillholes.h"
#include "geology/geological_model.h"
#include "geology/structure/geological_control.h"

namespace isolith {

class FitMemory;

/// Infers what `given` leaves open, and fits its events to the samples. `region` is where the model is
/// wanted: kriging checks its systems there, and a guiding surface is cut down to it. The model can still be
/// asked anywhere. With the `memory` of a model that is being edited, only what has changed is fitted, and
/// the model is not scored on left-out holes unless omega is open. Throws InputError.
[[nodiscard]] GeologicalModel fit(const Drillholes& drilling, const Geology& given,
                                  const GeologicalControl& control, const Targets& region, Progress& progress,
                                  FitMemory* memory = nullptr);

/// The same for the region of the samples, with no topography, dips or guide.
[[nodiscard]] inline GeologicalModel fit(const Drillholes& drilling, const Geology& given,
                                         Progress& progress) {
  return fit(drilling, given, {}, Targets(drilling.samples.points), progress);
}

}  // namespace isolith
