#pragma once

#include <string>
#include <vector>

#include "bridge/adapter.h"

namespace isolith::plugin {

/// Every algorithm of the library.
[[nodiscard]] Factories all_adapters();

[[nodiscard]] inline SmartPtr<Adapter> make_adapter(AdapterFactory create) {
  std::string argument;
  return dynamic_cast<Adapter*>(create(argument));
}

}  // namespace isolith::plugin
