#include "workflows/resources/statement_limit_input.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/surfaces/boundary_file.h"
#include "formats/surfaces/surface_file.h"

namespace isolith {

Parameters parameters_of(StatementLimitInput& input) {
  return {parameter("pit", input.pit,
                    {.help = "State only the blocks whose centres are above this pit surface, in any form "
                             "that --topography takes"}),
          parameter("region", input.region,
                    {.help = "State only the blocks whose centres are inside this polygon or closed solid, "
                             "such as a lease or a "
                             "stope, in any form that --boundary takes"})};
}

StatementLimits StatementLimitInput::read(const SampleInput& spelling, Progress& progress) const {
  StatementLimits limits;
  const ColumnNames& names = spelling.names;
  const char* flag = "pit";
  try {
    if (!pit.empty())
      limits.pit = read_surface(pit, progress, {names.x, names.y, names.z}, spelling.units.coordinates);
    flag = "region";
    if (!region.empty())
      limits.regions.emplace_back(
          read_boundary(region, progress, {names.x, names.y}, spelling.units.coordinates));
  } catch (const InputError& error) {
    throw ParameterError(flag, error.what());
  }
  return limits;
}

std::string StatementLimitInput::text() const {
  std::vector<std::string> parts;
  if (!pit.empty()) parts.push_back("above the pit surface " + pit.filename().string());
  if (!region.empty()) parts.push_back("inside " + region.filename().string());
  return join(parts, " and ");
}

}  // namespace isolith
