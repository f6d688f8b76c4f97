#include "base/version.h"

#include <cblas.h>
#include <hwy/targets.h>

namespace isolith {

const char* version() { return ISOLITH_VERSION; }

std::string arithmetic_name() {
  // Highway lists none on an arm64 processor without AES, where NEON is used all the same.
  const auto targets = hwy::SupportedAndGeneratedTargets();
  return std::string(hwy::TargetName(targets.empty() ? HWY_STATIC_TARGET : targets.front())) + '/' +
         openblas_get_corename();
}

}  // namespace isolith
