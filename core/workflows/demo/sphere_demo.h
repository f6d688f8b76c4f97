#pragma once

#include "workflows/demo/demo_study.h"

namespace isolith {

/// The example of McLennan and Deutsch (2006), without and with the correction to the mean.
DemoOutcome run_sphere_demo(const DemoStudy& study, Progress& progress);

}  // namespace isolith
