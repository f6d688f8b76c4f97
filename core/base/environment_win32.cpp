#include <windows.h>

#include <boost/nowide/convert.hpp>

#include "base/environment.h"

namespace isolith {

std::string environment_variable(const char* name) {
  const std::wstring wide = boost::nowide::widen(name);
  std::wstring value(GetEnvironmentVariableW(wide.c_str(), nullptr, 0), L'\0');
  value.resize(GetEnvironmentVariableW(wide.c_str(), value.data(), static_cast<DWORD>(value.size())));
  return boost::nowide::narrow(value);
}

}  // namespace isolith
