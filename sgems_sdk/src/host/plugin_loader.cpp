#include <fmt/core.h>

#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>
#include <fstream>
#include <map>
#include <set>

#include "base/environment.h"
#include "host/host.h"

namespace isolith::host {
namespace fs = std::filesystem;
namespace {

/// The hosts' variables may lead to libraries built for them. Their classes have our names and another
/// layout, so even to load one could crash; but a library spells out the libraries that it needs.
bool is_for_another_host(const fs::path& file) {
  std::string bytes(fs::file_size(file), '\0');
  std::ifstream(file, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  const auto mentions = [&](const char* word) { return bytes.find(word) != std::string::npos; };
  return !mentions("sgems_sdk") && (mentions("ar2gems") || mentions("GsTLAppli"));
}

void load_plugin(const fs::path& file) {
  // Never unloaded: the managers keep pointers to the plugins' factories.
  static auto* const loaded = new std::map<fs::path, boost::dll::shared_library>;
  const fs::path path = fs::canonical(file);
  if (loaded->contains(path)) return;
  if (is_for_another_host(path))
    throw std::runtime_error("it was built for SGeMS or ar2gems; build it again with Isolith's SDK");
  const auto& library = loaded->try_emplace(path, path, boost::dll::load_mode::rtld_now).first->second;
  if (!library.has("plugin_init")) throw std::runtime_error("it has no plugin_init");
  if (library.get<int()>("plugin_init")() != 0) throw std::runtime_error("its plugin_init failed");
}

}  // namespace

std::vector<fs::path> plugin_roots() {
  const fs::path bin = boost::dll::program_location().parent_path();
  std::vector<fs::path> roots{bin / "plugins", bin.parent_path() / "plugins",
                              bin.parent_path() / "lib/isolith/plugins"};
  // In the Python package, the program is Python's.
  const fs::path beside_host =
      fs::weakly_canonical(boost::dll::this_line_location()).parent_path() / "isolith/plugins";
  if (std::ranges::count(roots, beside_host) == 0) roots.push_back(beside_host);
  for (const char* variable : {"AR2GEMS_PLUGINS_DIR", "GSTLAPPLIHOME"}) {
    if (const fs::path home = environment_variable(variable); !home.empty())
      roots.push_back(home / "plugins");
  }
  return roots;
}

void load_plugins(const fs::path& root, Progress& progress) {
  std::set<fs::path> files;
  for (const char* folder : {"Geostat", "filters", "actions"}) {
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(root / folder, absent)) {
      if (entry.path().extension() == boost::dll::shared_library::suffix()) files.insert(entry.path());
    }
  }
  for (const auto& file : files) {
    try {
      load_plugin(file);
    } catch (const std::exception& error) {
      progress.warn(fmt::format("The plugin {} is skipped: {}.", file.string(), error.what()));
    }
  }
}

}  // namespace isolith::host
