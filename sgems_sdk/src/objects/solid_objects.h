// The project's solids, which SGeMS does not have. All throw InputError.
#pragma once

#include <memory>

#include "geometry/mesh.h"
#include "utils/named_interface.h"

namespace isolith::host {

inline const std::string solids_manager = "/Solids";

/// The solids of one model or of one file. They never change.
using SolidSet = std::shared_ptr<const std::vector<Solid>>;

/// Null if there are none of that name.
[[nodiscard]] SolidSet find_solids(const std::string& name);
void add_solids(const std::string& name, std::vector<Solid> solids);

}  // namespace isolith::host
