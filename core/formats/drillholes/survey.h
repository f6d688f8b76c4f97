#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/trace.h"
#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/table.h"

namespace isolith {

class Collars;

/// Each hole's stations, in order of depth.
using Surveys = std::map<std::string, std::vector<Station>>;

/// The hole of every row, spelt as in `collars`. Throws InputError where a row has none.
[[nodiscard]] Codes read_hole_names(const Table& table, const DrillholeInput& input, const Problems& problems,
                                    const Collars* collars = nullptr);

/// The stations of a survey table. Says which sign of dip is down. Throws InputError.
[[nodiscard]] Surveys read_surveys(const Table& table, const DrillholeInput& input, const Problems& problems,
                                   Collars* collars = nullptr);

/// One station for each hole that has an azimuth and a dip in the collar table. Throws InputError.
[[nodiscard]] Surveys read_collar_directions(const Table& table, const DrillholeInput& input,
                                             const Problems& problems);

}  // namespace isolith
