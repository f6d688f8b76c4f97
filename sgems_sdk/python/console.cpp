#include <pybind11/stl.h>

#include <csignal>

#include "base/error.h"
#include "host/host.h"
#include "interpreter.h"

namespace py = pybind11;

namespace isolith::python {
namespace {

py::dict console_globals() {
  start();
  py::dict globals = py::module_::import("__main__").attr("__dict__");
  if (!globals.contains("sgems")) globals["sgems"] = py::module_::import("sgems");
  return globals;
}

/// A prompt takes one statement, but several may be pasted.
py::object compiled_statement(const std::string& source) {
  const py::object compile = py::module_::import("builtins").attr("compile");
  try {
    return compile(source + '\n', "<console>", "single");
  } catch (const py::error_already_set&) {
    return compile(source + '\n', "<console>", "exec");
  }
}

void run_statement(const std::string& source) {
  // An interrupt that came too late for the statement before is not for this one.
  if (start(), PyErr_CheckSignals() != 0) PyErr_Clear();
  const py::dict globals = console_globals();
  const Interrupts interrupts(Interrupts::To::python);
  try {
    py::module_::import("builtins").attr("exec")(compiled_statement(source), globals);
  } catch (const py::error_already_set& error) {
    if (error.matches(PyExc_KeyboardInterrupt)) {
      host::Host::progress().cancel();
      throw Cancelled();
    }
    py::print(traceback_of(error), py::arg("file") = py::module_::import("sys").attr("stderr"));
  }
  flush_output();
}

bool statement_is_unfinished(const std::string& source) {
  start();
  try {
    return py::module_::import("codeop").attr("compile_command")(source).is_none();
  } catch (const py::error_already_set&) {
    return false;
  }
}

std::vector<std::string> complete_name(const std::string& name) {
  const py::dict globals = console_globals();
  try {
    const py::object completer = py::module_::import("rlcompleter").attr("Completer")(globals);
    const char* const matches = name.find('.') == std::string::npos ? "global_matches" : "attr_matches";
    return completer.attr(matches)(name).cast<std::vector<std::string>>();
  } catch (const std::exception&) {
    return {};
  }
}

#ifdef _WIN32

void allow_interrupts() {}
void interrupt_python() { PyErr_SetInterrupt(); }

#else

pthread_t python_thread;

/// Python notices an interrupt only if that comes on its own thread.
void allow_interrupts() {
  python_thread = pthread_self();
  std::signal(SIGUSR1, [](int) { PyErr_SetInterrupt(); });
}

void interrupt_python() { pthread_kill(python_thread, SIGUSR1); }

#endif

void print_python_to(const std::function<void(const std::string&)>& receiver) {
  start();
  allow_interrupts();
  const py::module_ system = py::module_::import("sys");
  const py::object stream = py::module_::import("io").attr("TextIOBase")();
  stream.attr("write") = py::cpp_function([receiver](const py::str& text) {
    receiver(py::bytes(text.attr("encode")("utf-8", "replace")));
    return py::len(text);
  });
  system.attr("stdout") = stream;
  system.attr("stderr") = stream;
  // Nobody could answer input().
  system.attr("stdin") = py::module_::import("io").attr("StringIO")();
}

}  // namespace

const host::PythonConsole console{run_statement, statement_is_unfinished, complete_name, print_python_to,
                                  interrupt_python};

}  // namespace isolith::python
