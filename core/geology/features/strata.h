#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "geometry/plane_frame.h"
#include "geometry/targets.h"

namespace isolith {

/// One vein, dyke or seam, or one layer of a series: the space between two walls over a plane.
struct Stratum {
  std::string name;  ///< the rock's, unless that has several sheets
  int rock = 0;
  bool is_sheet = false;  ///< otherwise it is a layer
  PlaneFrame frame{};
  std::vector<Point> pierced{};  ///< the middles of its logged intercepts
};

/// The strata of one event, as if nothing younger had cut them.
struct Strata {
  std::vector<Stratum> each{};
  /// Two columns for each stratum: a place's height over its hanging wall, and over its footwall, along its
  /// frame's pole. The second less the first is the thickness along the pole, which is 0 or less where the
  /// stratum is absent. Both are smooth, but for where it ends or a fault cuts it. A layer with no top has
  /// minus infinity in the first, and one with no base has infinity in the second.
  std::function<FieldTable(const Targets&)> heights{};
};

}  // namespace isolith
