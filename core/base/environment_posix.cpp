#include <cstdlib>

#include "base/environment.h"

namespace isolith {

std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value ? value : "";
}

}  // namespace isolith
