#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

// The host's Python is a library of its own, which is loaded only when there is Python to run.
namespace isolith::host {

/// Python a statement at a time, with the globals of scripts and `sgems` imported. Only `interrupt` may be
/// called from another thread than the host's.
struct PythonConsole {
  /// As at a prompt: it prints an expression's value or a traceback, and throws only Cancelled.
  void (*run)(const std::string& source);
  /// Whether the source needs more lines.
  bool (*is_unfinished)(const std::string& source);
  /// The names that start with this dotted name.
  std::vector<std::string> (*complete)(const std::string& start);
  /// From then on, what Python prints goes there.
  void (*print_to)(const std::function<void(const std::string&)>& receiver);
  /// Only after print_to.
  void (*interrupt)();
};

/// What that library offers, as its symbol `isolith_python`.
struct PythonEntries {
  void (*run_script)(const std::filesystem::path& file);
  void (*load_plugin)(const std::filesystem::path& file);
  const PythonConsole* console;
};

/// Throws InputError if the script raises, or if any of its commands fails.
void run_python_script(const std::filesystem::path& file);

/// Throws InputError if there is no Python.
[[nodiscard]] const PythonConsole& python_console();

/// Registers the algorithms of Geostat/python/*.py under each plugin root, or reads them anew.
void load_python_plugins();

}  // namespace isolith::host
