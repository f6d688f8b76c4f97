#include "adapters/adapters.h"
#include "bridge/host_api.h"

#ifdef _WIN32
#define ISOLITH_PLUGIN_ENTRY __declspec(dllexport)
#else
#define ISOLITH_PLUGIN_ENTRY __attribute__((visibility("default")))
#endif

extern "C" ISOLITH_PLUGIN_ENTRY int plugin_init() {
  try {
    const SmartPtr<Named_interface> folder = Root::instance()->interface(geostatAlgo_manager);
    auto* manager = dynamic_cast<Manager*>(folder.raw_ptr());
    if (!manager) return 1;
    for (const auto create : isolith::plugin::all_adapters())
      manager->factory(isolith::plugin::make_adapter(create)->name(), create);
    return 0;
  } catch (...) {
    return 1;
  }
}
