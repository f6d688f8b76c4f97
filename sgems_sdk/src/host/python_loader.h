#pragma once

#include <filesystem>

// The host's Python is a library of its own, which is loaded only when there is Python to run.
namespace isolith::host {

/// What that library offers, as its symbol `isolith_python`.
struct PythonEntries {
  void (*run_script)(const std::filesystem::path& file);
  void (*load_plugin)(const std::filesystem::path& file);
};

/// Throws InputError if the script raises, or if any of its commands fails.
void run_python_script(const std::filesystem::path& file);

/// Registers the algorithms of Geostat/python/*.py under each plugin root, or reads them anew.
void load_python_plugins();

}  // namespace isolith::host
