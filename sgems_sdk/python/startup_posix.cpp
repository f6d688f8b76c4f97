#include "startup.h"
// Python.h comes first.
#include <filesystem>

#include "base/environment.h"

namespace isolith::python {

// Scripts see the packages of an active virtual environment, or else the system's.
void locate_python(PyConfig& config) {
  const std::string environment = environment_variable("VIRTUAL_ENV");
  const std::string own = environment + "/bin/" ISOLITH_PYTHON;
  const bool active = !environment.empty() && std::filesystem::exists(own);
  PyConfig_SetBytesString(&config, &config.program_name,
                          active ? own.c_str() : ISOLITH_PYTHON_FOLDER "/" ISOLITH_PYTHON);
}

// Python shares our C library, so to set the handler again is enough.
void take_back_interrupts() {}

}  // namespace isolith::python
