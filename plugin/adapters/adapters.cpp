#include "adapters/adapters.h"

namespace isolith::plugin {

// Each is defined in the file of its name.
Named_interface* snesim_adapter(std::string&);

std::vector<AdapterFactory> all_adapters() {
  std::vector<AdapterFactory> adapters;
  adapters.push_back(snesim_adapter);
  return adapters;
}

}  // namespace isolith::plugin
