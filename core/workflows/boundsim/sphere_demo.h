#pragma once

#include "workflows/workflow.h"

namespace isolith {

/// The example of McLennan and Deutsch (2006), without and with the correction to the mean.
TextRows run_sphere_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress);

}  // namespace isolith
