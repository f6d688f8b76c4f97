#pragma once

#include "report/sections.h"
#include "workflows/plan/plan_tables.h"

namespace isolith {

/// A plan and two elevations of all the holes, old and new, over what there is to gain.
[[nodiscard]] std::vector<Picture> draw_planned_holes(const NamedPlan& named);
[[nodiscard]] Canvas draw_gain_curve(const NamedPlan& named);
[[nodiscard]] Canvas draw_spacing_curve(const NamedPlan& named);

}  // namespace isolith
