#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "base/progress.h"
#include "formats/tables/table.h"

namespace isolith {

/// The JSON object that we put in the title of GSLIB text. It is empty for other programs' files.
[[nodiscard]] nlohmann::ordered_json gslib_facts(const std::string& title);

/// Throws InputError if GSLIB text with coordinates has lost its last rows: it has fewer than its title
/// counts, or its `places` are only the start of the grid that it states.
void refuse_cut_gslib(const Table& table, std::span<const Point> places, Progress& progress);

}  // namespace isolith
