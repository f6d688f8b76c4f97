#include "adapters/adapters.h"

namespace isolith::plugin {

// Each is defined in the file of its name.

std::vector<AdapterFactory> all_adapters() {
  std::vector<AdapterFactory> adapters;
  return adapters;
}

}  // namespace isolith::plugin
