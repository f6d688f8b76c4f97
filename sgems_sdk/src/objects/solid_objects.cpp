#include "objects/solid_objects.h"

#include "objects/project_objects.h"

namespace isolith::host {
namespace {

struct SolidsObject : Named_interface {
  explicit SolidsObject(std::vector<Solid> made)
      : solids(std::make_shared<const std::vector<Solid>>(std::move(made))) {}
  SolidSet solids;
};

}  // namespace

SolidSet find_solids(const std::string& name) {
  const auto* object = dynamic_cast<SolidsObject*>(manager_at(solids_manager).interface(name).raw_ptr());
  return object ? object->solids : nullptr;
}

void add_solids(const std::string& name, std::vector<Solid> solids) {
  require_free_name(name);
  manager_at(solids_manager).store(name, new SolidsObject(std::move(solids)));
}

}  // namespace isolith::host
