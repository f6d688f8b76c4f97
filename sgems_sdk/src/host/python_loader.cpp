#include "host/python_loader.h"

#include <fmt/format.h>

#include <boost/dll/shared_library.hpp>
#include <set>

#include "base/error.h"
#include "host/host.h"

namespace isolith::host {
namespace {

const PythonEntries& python_entries() {
  // Never unloaded, and global so that extension modules such as numpy find the interpreter.
  static auto* const library = new boost::dll::shared_library;
  for (const auto& root : plugin_roots()) {
    const auto file = root / "python" / ("isolith_python" + boost::dll::shared_library::suffix().string());
    if (library->is_loaded() || !std::filesystem::exists(file)) continue;
    try {
      library->load(file, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_global);
    } catch (const std::exception& error) {
      throw InputError(fmt::format("Python cannot be started: {}.", error.what()));
    }
  }
  if (!library->is_loaded())
    throw InputError("this installation has no plugins/python, so it runs no Python.");
  return library->get<PythonEntries>("isolith_python");
}

}  // namespace

void run_python_script(const std::filesystem::path& file) { python_entries().run_script(file); }

const PythonConsole& python_console() { return *python_entries().console; }

void load_python_plugins() {
  std::set<std::filesystem::path> files;
  for (const auto& root : plugin_roots()) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(root / "Geostat/python", absent)) {
      if (entry.path().extension() == ".py") files.insert(entry.path());
    }
  }
  for (const auto& file : files) python_entries().load_plugin(file);
}

}  // namespace isolith::host
