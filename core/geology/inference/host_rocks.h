#pragma once

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/geology.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// infer for a geology that has sheets or layers. It ranks those that have no age yet by what they lie on and
/// within. The bodies are inferred as if the sheets had not been logged, and each series were one rock.
[[nodiscard]] Geology infer_among_strata(const Drillholes& drilling, Geology given, const Ground& ground,
                                         Progress& progress);

}  // namespace isolith
