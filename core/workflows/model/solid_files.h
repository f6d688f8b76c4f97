// The files of a model's solids, for the command and the plugins alike.
#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "mesh/rock_mesher.h"
#include "mesh/sub_blocks.h"

namespace isolith {

/// Gives the path at which to write the result of a name such as "solids/ore.obj".
using ResultPlace = std::function<std::filesystem::path(const std::string& name)>;

/// Writes FOLDER/NAME.obj for each solid that is not empty. Gives each solid's file, or else nothing.
std::vector<std::string> write_solid_files(const ResultPlace& place, const std::string& folder,
                                           std::span<const Solid> solids, Progress& progress);

/// The same unless `place` is empty. Gives what summary.json says of them.
nlohmann::ordered_json write_solid_set(const ResultPlace& place, const std::string& folder,
                                       std::span<const Solid> solids, Progress& progress);

/// Writes sub_blocks.csv. `shares` are the solids' block_shares.
void write_sub_blocks(const ResultPlace& place, std::span<const Solid> solids, const Targets& blocks,
                      const FieldTable& shares, const SubBlockOptions& options, Progress& progress);

/// Warns of the intercepts and contacts that the solids miss, if any, and lists them in solid_misses.csv
/// unless `place` is empty.
void report_misses(const ResultPlace& place, const Solids& made, const LoggedRocks& logged,
                   const Samples& samples, Progress& progress);

}  // namespace isolith
