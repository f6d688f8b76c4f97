// Solids as objects of the project, which only Isolith's host has. They pass through a file and its commands,
// so that the plugins need nothing but SGeMS's interface. Faults are ParameterErrors against `key`.
#pragma once

#include "base/progress.h"
#include "bridge/form.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith::plugin {

/// The field "solids_name", by which a model is asked for its solids too.
[[nodiscard]] Field solids_field(std::string& name);
/// Refuses a host without solids, and targets that are not a grid's, before any work is done.
void require_host_solids(const std::string& key, const Targets& targets = Grid());
/// They replace earlier solids of that name.
void give_host_solids(const std::string& name, std::vector<Solid> solids, const std::string& key,
                      Progress& progress);
[[nodiscard]] std::vector<Solid> take_host_solids(const std::string& name, const std::string& key,
                                                  Progress& progress);

}  // namespace isolith::plugin
