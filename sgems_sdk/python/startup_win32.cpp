#include "startup.h"
// Python.h comes first.
#include <windows.h>

#include <boost/dll/runtime_symbol_info.hpp>
#include <csignal>

namespace isolith::python {

// The zip carries a Python beside its folder of plugins. That one ignores the PYTHONHOME of another program.
void locate_python(PyConfig& config) {
  PyPreConfig text;
  PyPreConfig_InitPythonConfig(&text);
  text.utf8_mode = 1;
  Py_PreInitialize(&text);
  const auto home = boost::dll::this_line_location().parent_path().parent_path().parent_path() / "python";
  if (std::filesystem::exists(home / "Lib/os.py"))
    PyConfig_SetString(&config, &config.home, home.native().c_str());
}

// Python has a C library of its own, whose handler of Ctrl-C would be asked before ours.
void take_back_interrupts() {
  SetConsoleCtrlHandler([](DWORD event) -> BOOL { return event == CTRL_C_EVENT && std::raise(SIGINT) == 0; },
                        TRUE);
}

}  // namespace isolith::python
