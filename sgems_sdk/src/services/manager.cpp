#include "utils/manager.h"

#include "utils/string_manipulation.h"

namespace {

template <class Map>
std::vector<std::string> keys_of(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return keys;
}

}  // namespace

Named_interface::~Named_interface() = default;

const Named_interface* Named_interface::new_ref() const {
  ++references_;
  return this;
}

void Named_interface::delete_ref() const {
  if (--references_ == 0) delete this;
}

Manager* Manager::holder(const std::string& path, std::string& leaf) {
  const std::size_t slash = path.rfind('/');
  leaf = slash == std::string::npos ? path : path.substr(slash + 1);
  Manager* manager = this;
  for (const auto& folder : String_Op::decompose_string(path.substr(0, path.size() - leaf.size()), "/")) {
    if (folder.empty()) continue;
    const auto found = manager->objects_.find(folder);
    manager = found == manager->objects_.end() ? nullptr : dynamic_cast<Manager*>(found->second.raw_ptr());
    if (!manager) break;
  }
  return manager;
}

bool Manager::factory(const std::string& type, const CallBackType& create) {
  return factories_.emplace(type, create).second;
}

SmartPtr<Named_interface> Manager::interface(const std::string& path) {
  std::string leaf;
  const Manager* manager = holder(path, leaf);
  if (!manager || !manager->objects_.contains(leaf)) return {};
  return manager->objects_.at(leaf);
}

SmartPtr<Named_interface> Manager::new_interface(const std::string& type_param, const std::string& name,
                                                 std::string* final_name) {
  std::string leaf;
  Manager* manager = holder(name, leaf);
  const std::size_t mark = type_param.find("://");
  const std::string key = type_param.substr(0, mark);
  if (!manager || !manager->factories_.contains(key) || manager->objects_.contains(leaf)) return {};
  // Without an argument, a factory is told the name of what it makes.
  std::string argument = leaf.empty() ? key : leaf;
  if (mark != std::string::npos) argument = type_param.substr(mark + 3);
  SmartPtr<Named_interface> object = manager->factories_.at(key)(argument);
  if (object && !leaf.empty()) manager->objects_.emplace(leaf, object);
  if (final_name) *final_name = name;
  return object;
}

bool Manager::store(const std::string& path, const SmartPtr<Named_interface>& object) {
  std::string leaf;
  Manager* manager = holder(path, leaf);
  return manager && !leaf.empty() && manager->objects_.emplace(leaf, object).second;
}

bool Manager::delete_interface(const std::string& path) {
  std::string leaf;
  Manager* manager = holder(path, leaf);
  return manager && manager->objects_.erase(leaf) > 0;
}

std::string Manager::name(const Named_interface* object) const {
  for (const auto& [key, held] : objects_) {
    if (held.raw_ptr() == object) return key;
  }
  return {};
}

std::vector<std::string> Manager::factory_names() const { return keys_of(factories_); }

std::vector<std::string> Manager::interface_names() const { return keys_of(objects_); }
