#pragma once

#include "utils/gstl_messages.h"
#include "utils/manager_repository.h"

#ifdef _WIN32
#define SGEMS_PLUGIN_EXPORT __declspec(dllexport)
#else
#define SGEMS_PLUGIN_EXPORT __attribute__((visibility("default")))
#endif

/// Registers an algorithm under its name(). For use inside plugin_init.
#define BIND_GEOSTAT_ALGO(Class)                                                      \
  dynamic_cast<Manager&>(*Root::instance()->interface(geostatAlgo_manager).raw_ptr()) \
      .factory(Class().name(), Class::create_new_interface);

/// The whole plugin_init of a library with one algorithm.
#define GEOSTAT_PLUGIN(Class)                        \
  extern "C" SGEMS_PLUGIN_EXPORT int plugin_init() { \
    BIND_GEOSTAT_ALGO(Class)                         \
    return 0;                                        \
  }
