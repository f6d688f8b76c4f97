#include "base/version.h"

#include <cblas.h>
#include <hwy/targets.h>

namespace isolith {

const char* version() { return ISOLITH_VERSION; }

std::string arithmetic_name() {
  return std::string(hwy::TargetName(hwy::SupportedAndGeneratedTargets().front())) + '/' +
         openblas_get_corename();
}

}  // namespace isolith
