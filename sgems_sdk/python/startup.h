// Starting Python as each system needs it. There is one source for Windows, and one for the other systems.
#pragma once

#include <Python.h>

namespace isolith::python {

/// Says where Python's library and packages are.
void locate_python(PyConfig& config);

/// Gives Ctrl-C back to our own handler of SIGINT, once Python has started.
void take_back_interrupts();

}  // namespace isolith::python
