#include "estimation/resources/statement_limits.h"

#include "interpolation/algebra/field_function.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

std::vector<bool> StatementLimits::holds(const Targets& blocks, Progress& progress) const {
  Progress quiet(cancel_only(progress));
  std::vector<bool> inside = pit ? above_surface(blocks, *pit, quiet) : std::vector(blocks.size(), true);
  for (const ModelLimits& region : regions) {
    const std::vector<bool> held = region.holds(blocks);
    for (std::size_t i = 0; i < held.size(); ++i) inside[i] = inside[i] && held[i];
  }
  return inside;
}

}  // namespace isolith
