#pragma once

#include <map>
#include <span>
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

/// What to ask for as a table's column of holes: the one that --hole names; or, where none has a usual name,
/// the only one that holds the collars' names; or else nothing.
[[nodiscard]] std::string hole_column_name(const Table& table, const DrillholeInput& input,
                                           const Collars* collars, Progress& progress);

/// The hole of every row, spelt as in `collars`. `columns` are those of the holes and then of the depths or
/// coordinates. A row that has none of them is a remark. Throws InputError where another has no hole.
[[nodiscard]] Codes read_hole_names(const Table& table, std::span<const std::size_t> columns,
                                    const Problems& problems, const Collars* collars = nullptr);

/// The stations of a survey table. Says how its dips are taken. Throws InputError.
[[nodiscard]] Surveys read_surveys(const Table& table, const DrillholeInput& input, const Problems& problems,
                                   Collars* collars = nullptr);

/// One station for each hole that has an azimuth and a dip in the collar table. Throws InputError.
[[nodiscard]] Surveys read_collar_directions(const Collars& collars, const DrillholeInput& input,
                                             const Problems& problems);

}  // namespace isolith
