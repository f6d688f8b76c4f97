#include <windows.h>

#include <algorithm>

#include "base/memory.h"

namespace isolith {

double memory_limit() {
  MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
  GlobalMemoryStatusEx(&status);
  return static_cast<double>(std::min(status.ullTotalPhys, status.ullTotalVirtual));
}

}  // namespace isolith
