#pragma once

#include <pybind11/pybind11.h>

#include <filesystem>
#include <string>
#include <vector>

#include "host/python_loader.h"

namespace isolith::python {

/// Starts the interpreter, the first time. It lives as long as the process.
void start();

/// Runs a file as the module of that name, with its folder on the path. Gives its globals.
pybind11::dict run_file(const std::filesystem::path& file, const char* module);

/// The exception as Python would print it.
[[nodiscard]] std::string traceback_of(const pybind11::error_already_set& error);

/// Sends on what Python has printed, so that it keeps its place among the host's messages.
void flush_output();

/// While one lives, Ctrl-C goes to Python, or else to the host, which cancels its command.
class Interrupts {
 public:
  enum class To { python, host };
  explicit Interrupts(To receiver);
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

 private:
  void (*before_)(int);
};

/// Why each of the running script's commands failed.
inline std::vector<std::string> failed_commands;

extern const host::PythonConsole console;

void define_sgems(pybind11::module_& module);
void load_plugin(const std::filesystem::path& file);

}  // namespace isolith::python
