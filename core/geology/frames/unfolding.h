#pragma once

#include <memory>

#include "data/drillholes.h"
#include "geology/frames/frame.h"
#include "geology/structure/geological_control.h"
#include "geology/structure/geology.h"

namespace isolith {

/// Locally varying anisotropy: a frame in which the layers are flat, and lengths across them are stretched.
/// It fits a potential field to the dips, to the points of a guiding surface near `region` and, if asked, to
/// the logged contacts, and moves each place along one direction until the field is linear.
///
/// What the geology's folding leaves open is filled in. It gives null where there is nothing to follow, or
/// where the logged contacts alone would not help to predict left-out holes.
[[nodiscard]] std::shared_ptr<const Frame> unfold(const Drillholes& drilling, const Box& region,
                                                  const GeologicalControl& control, Geology& geology,
                                                  Progress& progress);

}  // namespace isolith
