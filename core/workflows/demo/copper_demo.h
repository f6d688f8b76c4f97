#pragma once

#include "workflows/demo/demo_study.h"

namespace isolith {

/// The study of Takafuji et al. (2017): 100 realizations of a deposit's grades, beside kriging and the truth.
DemoOutcome run_copper_demo(const DemoStudy& study, Progress& progress);

}  // namespace isolith
