#include "interpreter.h"

#include <fmt/format.h>
#include <pybind11/embed.h>

#include <boost/config.hpp>
#include <csignal>

#include "base/environment.h"
#include "base/error.h"
#include "host/host.h"
#include "host/python_loader.h"
#include "startup.h"

namespace py = pybind11;

PYBIND11_EMBEDDED_MODULE(sgems, module) { isolith::python::define_sgems(module); }

namespace isolith::python {
namespace {

void (*host_handler)(int) = SIG_DFL;

void interrupt_script(int signal) {
  PyErr_SetInterrupt();
  // Windows forgets a handler once it has run.
  std::signal(signal, interrupt_script);
}

void run_script(const std::filesystem::path& file) {
  if (!std::filesystem::is_regular_file(file))
    throw InputError(fmt::format("there is no file {}.", file.string()));
  start();
  const Interrupts interrupts(Interrupts::To::python);
  const std::size_t earlier = failed_commands.size();
  try {
    run_file(file, "__main__");
  } catch (const py::error_already_set& error) {
    flush_output();
    if (error.matches(PyExc_KeyboardInterrupt)) {
      host::Host::progress().cancel();
      throw Cancelled();
    }
    if (!error.matches(PyExc_SystemExit)) throw InputError(traceback_of(error));
    if (const py::object code = error.value().attr("code"); py::bool_(code))
      throw InputError(fmt::format("{} exited with: {}", file.string(), std::string(py::str(code))));
  }
  flush_output();
  if (const std::size_t count = failed_commands.size() - earlier; count > 0)
    throw InputError(fmt::format("{} of the commands of {} failed, first {}", count, file.string(),
                                 failed_commands[earlier]));
}

}  // namespace

void start() {
  if (Py_IsInitialized() != 0) return;
  host_handler = std::signal(SIGINT, SIG_DFL);
  PyConfig config;
  PyConfig_InitPythonConfig(&config);
  config.write_bytecode = 0;
  locate_python(config);
#ifdef ISOLITH_BORROWED_PYTHON
  // Scripts see the packages of the Python that the wheel is installed in.
  PyConfig_SetBytesString(&config, &config.executable, environment_variable("ISOLITH_HOST_PYTHON").c_str());
#endif
  const PyStatus status = Py_InitializeFromConfig(&config);
  PyConfig_Clear(&config);
  std::signal(SIGINT, host_handler);
  take_back_interrupts();
  if (PyStatus_Exception(status) != 0)
    throw InputError(
        fmt::format("Python cannot be started: {}.", status.err_msg ? status.err_msg : "it exited"));
}

py::dict run_file(const std::filesystem::path& file, const char* module) {
  const auto text = [](const std::filesystem::path& path) {
    return py::module_::import("os").attr("fsdecode")(py::bytes(path.string()));
  };
  const py::object path = text(std::filesystem::absolute(file));
  py::module_::import("sys").attr("path").attr("insert")(0,
                                                         text(std::filesystem::absolute(file).parent_path()));
  py::dict globals(py::arg("__name__") = module, py::arg("__file__") = path);
  if (std::string_view(module) == "__main__") {
    // Scripts share their globals, as in SGeMS's console.
    const py::dict shared = py::module_::import("__main__").attr("__dict__");
    shared["__file__"] = path;
    globals = shared;
    py::module_::import("sys").attr("argv") = py::list(py::make_tuple(path));
  }
  const auto builtins = py::module_::import("builtins");
  const py::object source = py::module_::import("pathlib").attr("Path")(path).attr("read_bytes")();
  builtins.attr("exec")(builtins.attr("compile")(source, path, "exec"), globals);
  return globals;
}

std::string traceback_of(const py::error_already_set& error) {
  const py::object trace = error.trace() ? error.trace() : py::none();
  const auto lines =
      py::module_::import("traceback").attr("format_exception")(error.type(), error.value(), trace);
  return py::bytes(py::str("").attr("join")(lines).attr("rstrip")().attr("encode")("utf-8", "replace"));
}

void flush_output() {
  for (const char* stream : {"stdout", "stderr"}) {
    const py::object file = py::module_::import("sys").attr(stream);
    if (py::hasattr(file, "flush") && !py::bool_(py::getattr(file, "closed", py::none())))
      file.attr("flush")();
  }
}

Interrupts::Interrupts(To receiver)
    : before_(std::signal(SIGINT, receiver == To::host ? host_handler : interrupt_script)) {}

Interrupts::~Interrupts() { std::signal(SIGINT, before_); }

}  // namespace isolith::python

extern "C" BOOST_SYMBOL_EXPORT const isolith::host::PythonEntries isolith_python{
    isolith::python::run_script, isolith::python::load_plugin, &isolith::python::console};
