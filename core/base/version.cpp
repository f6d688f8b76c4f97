#include "base/version.h"

namespace isolith {

const char* version() { return ISOLITH_VERSION; }

}  // namespace isolith
