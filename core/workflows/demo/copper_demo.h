#pragma once

#include "workflows/workflow.h"

namespace isolith {

/// The study of Takafuji et al. (2017): 100 realizations of a deposit's grades, beside kriging and the truth.
TextRows run_copper_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress);

}  // namespace isolith
