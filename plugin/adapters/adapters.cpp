#include "adapters/adapters.h"

#include <algorithm>
#include <iterator>

namespace isolith::plugin {

// SGeMS's own algorithms, from plugin/sgems.
Named_interface* new_kriging_adapter(std::string& argument);
Named_interface* new_sgsim_adapter(std::string& argument);
Named_interface* new_sisim_adapter(std::string& argument);
Named_interface* new_snesim_std_adapter(std::string& argument);

#define ISOLITH_WORKFLOW(name)
#define ISOLITH_WORKFLOW_WITH_PLUGINS(name) Factories name##_adapters();
#include "workflows/registry.inc"
#undef ISOLITH_WORKFLOW_WITH_PLUGINS

Factories all_adapters() {
  Factories adapters;
#ifndef ISOLITH_REAL_HOST  // which has its own under these names
  adapters = {new_kriging_adapter, new_sgsim_adapter, new_sisim_adapter, new_snesim_std_adapter};
#endif
#define ISOLITH_WORKFLOW_WITH_PLUGINS(name) \
  std::ranges::copy(name##_adapters(), std::back_inserter(adapters));
#include "workflows/registry.inc"
  return adapters;
}

}  // namespace isolith::plugin
