#include "objects/inventory.h"

#include "objects/project_objects.h"
#include "utils/manager_repository.h"

namespace isolith::host {

Inventory::Inventory() {
  for (const auto& path : project_managers()) {
    auto& held = held_[path];
    for (const auto& name : manager_at(path).interface_names()) held[name] = manager_at(path).interface(name);
  }
  for (const auto& each : held_[gridModels_manager]) {
    Geostat_grid& object = object_named(each.first);
    contents_[&object] = object.content();
    for (const auto& [name, group] : object.content().groups) groups_.emplace(group.get(), *group);
  }
}

void Inventory::restore() const {
  for (const auto& [path, held] : held_) {
    Manager& manager = manager_at(path);
    for (const auto& name : manager.interface_names()) manager.delete_interface(name);
    for (const auto& [name, each] : held) manager.store(name, each);
  }
  for (const auto& [object, content] : contents_) object->content() = content;
  for (const auto& [group, before] : groups_) *group = before;
}

}  // namespace isolith::host
