#include "host/python_loader.h"

#include <fmt/format.h>

#include <boost/dll/shared_library.hpp>
#include <deque>
#include <set>

#include "base/environment.h"
#include "base/error.h"
#include "host/host.h"

namespace isolith::host {
namespace {

namespace load_mode = boost::dll::load_mode;

/// It is never unloaded, and is global so that extension modules such as numpy find the interpreter.
const boost::dll::shared_library& load_for_good(const std::filesystem::path& file, load_mode::type mode = {},
                                                const char* advice = "") {
  static auto* const libraries = new std::deque<boost::dll::shared_library>;
  try {
    return libraries->emplace_back(file, load_mode::rtld_now | load_mode::rtld_global | mode);
  } catch (const std::exception& error) {
    throw InputError(fmt::format("Python cannot be started: {}.{}", error.what(), advice));
  }
}

/// A portable wheel carries no interpreter. Its command names that of the Python that it is installed in.
void borrow_interpreter() {
  const std::filesystem::path library = environment_variable("ISOLITH_HOST_PYTHON_LIBRARY");
  if (library.empty())
    throw InputError("to run Python, start the isolith command that pip installed beside python.");
  load_for_good(library, load_mode::search_system_folders | load_mode::load_with_altered_search_path,
                " Scripts need the shared library of this Python. On Debian and Ubuntu, install the package "
                "that is named after it, such as libpython3.11.");
}

const boost::dll::shared_library& load_python() {
  const auto suffix = boost::dll::shared_library::suffix().string();
  for (const auto& root : plugin_roots()) {
    if (const auto file = root / "python" / ("isolith_python" + suffix); std::filesystem::exists(file))
      return load_for_good(file);
    if (const auto file = root / "python" / ("borrowed_python" + suffix); std::filesystem::exists(file)) {
      borrow_interpreter();
      return load_for_good(file);
    }
  }
  throw InputError("this installation has no plugins/python, so it runs no Python.");
}

const PythonEntries& python_entries() {
  static const auto& entries = load_python().get<PythonEntries>("isolith_python");
  return entries;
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
