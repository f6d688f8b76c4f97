// Solids as objects of the project, which only Isolith's host has. They pass through a file and its commands,
// so that the plugins need nothing but SGeMS's interface. Faults are ParameterErrors against `key`.
#pragma once

#include "base/progress.h"
#include "bridge/form.h"
#include "geology/geological_model.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"
#include "mesh/rock_mesher.h"

namespace isolith::plugin {

/// The field "solids_name", by which a model is asked for its solids too.
[[nodiscard]] Field solids_field(std::string& name);
/// Refuses a host without solids, and targets that are not a grid's, before any work is done.
void require_host_solids(const std::string& key, const Targets& targets = Grid());
/// They replace earlier solids of that name.
void give_host_solids(const std::string& name, std::vector<Solid> solids, const std::string& key,
                      Progress& progress);
/// Meshes a model for the field "solids_name". The surfaces of any faults are the object "NAME faults".
void give_host_model(const std::string& name, const GeologicalModel& model, const RockMesher& mesher,
                     Progress& progress);
[[nodiscard]] std::vector<Solid> take_host_solids(const std::string& name, const std::string& key,
                                                  Progress& progress);

}  // namespace isolith::plugin
