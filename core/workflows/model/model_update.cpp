#include "workflows/model/model_update.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "formats/files/json_file.h"
#include "workflows/inputs/rock_source_file.h"
#include "workflows/printout.h"

namespace isolith {
namespace {

std::size_t row_of(std::vector<RockChange>& changes, const std::string& rock) {
  const std::size_t row = std::ranges::find(changes, rock, &RockChange::rock) - changes.begin();
  if (row == changes.size()) changes.push_back({rock});
  return row;
}

bool lists(const nlohmann::ordered_json& summary, const char* file) {
  if (!summary.is_object() || !summary.contains("files")) return false;
  return std::ranges::any_of(summary["files"], [&](const auto& each) { return each == file; });
}

}  // namespace

std::vector<RockChange> changes_between(const LastRun& earlier, const LastRun& later) {
  std::vector<RockChange> changes;
  for (const auto& [rock, volume] : later.volumes) changes.push_back({rock, 0, volume});
  for (const auto& [rock, volume] : earlier.volumes) {
    const std::size_t row = row_of(changes, rock);
    changes[row].before = volume;
  }
  return changes;
}

void add_exchanges(const NamedRocks& earlier, const NamedRocks& later, double block_volume,
                   std::vector<RockChange>& changes) {
  std::vector<std::size_t> from, to;
  for (const std::string& name : earlier.names) from.push_back(row_of(changes, name));
  for (const std::string& name : later.names) to.push_back(row_of(changes, name));
  for (RockChange& change : changes) change.gained = change.lost = 0;
  for (std::size_t i = 0; i < later.rocks.size(); ++i) {
    const int was = earlier.rocks[i], is = later.rocks[i];
    if (was == no_category || is == no_category || from[was] == to[is]) continue;
    changes[from[was]].lost += block_volume;
    changes[to[is]].gained += block_volume;
  }
}

void add_exchanges(const std::filesystem::path& geology, const Targets& blocks, const NamedRocks& later,
                   std::vector<RockChange>& changes, Progress& progress) {
  const auto folder = std::filesystem::absolute(geology).parent_path();
  Progress quiet(cancel_only(progress));
  try {
    const auto summary = summary_in(folder);
    if (geology.filename() != geology_file_name || !lists(summary, geology_file_name) ||
        !lists(summary, "blocks.csv"))
      return;
    const RockSource earlier = read_rock_source(folder / "blocks.csv", {"category"}, {}, std::nullopt, quiet);
    add_exchanges({earlier.rocks_at(blocks, quiet), earlier.names}, later,
                  blocks.grid().value_or(Grid()).cell_volume(), changes);
  } catch (const InputError& error) {
    progress.note(
        fmt::format("Only the volumes are compared with the earlier run, not its blocks: {}", error.what()));
  }
}

bool keep_blocks(const LastRun& earlier, std::span<const Point> samples, TargetInput& targets,
                 Progress& progress) {
  if (targets.grid || !targets.block.empty() || !targets.at.empty()) return targets.grid.has_value();
  const Grid& grid = earlier.grid;
  if (earlier.grid_is_given ||
      std::ranges::all_of(samples, [&](const Point& place) { return grid.cell_of(place).has_value(); })) {
    targets.grid = grid;
    progress.note(fmt::format("Kept --grid {} from the earlier run.", grid.text()));
  } else {
    targets.block = {grid.cell.x, grid.cell.y, grid.cell.z};
  }
  return earlier.grid_is_given;
}

void warn_of_differences(const LastRun& earlier, const LastRun& later, Progress& progress) {
  if (earlier.grid != later.grid)
    progress.note("The grid is not the earlier run's, which also changes the volumes.");
  if (earlier.topography && !later.topography) {
    progress.warn(
        "The earlier run had a topography and this one has none, so its air is now rock. Give --topography "
        "or "
        "--collar-topography again.");
  }
  if (earlier.holes > 0 && later.holes > 2 * earlier.holes) {
    progress.warn(fmt::format(
        "The geology comes from a run with {} holes, and there are now {}. Without --geology, all "
        "of them would choose the trends and the order.",
        earlier.holes, later.holes));
  }
}

TextRows describe_changes(std::span<const RockChange> changes, const DepositUnits& units,
                          nlohmann::ordered_json& results) {
  const bool by_block = !changes.empty() && !std::isnan(changes.front().gained);
  TextRows rows{{"since the earlier run", labelled("volume before", units.volume_symbol()), "now", "change"}};
  if (by_block) rows[0].insert(rows[0].end(), {"gained", "lost"});
  for (const auto& [rock, before, after, gained, lost] : changes) {
    auto& entry = results["changes"][rock] = {{"before", before}, {"after", after}};
    rows.push_back({rock, grouped(before), grouped(after),
                    before > 0  ? fmt::format("{:+.1f}%", 100 * (after / before - 1))
                    : after > 0 ? "new"
                                : ""});
    if (!by_block) continue;
    entry.update({{"gained", gained}, {"lost", lost}});
    rows.back().insert(rows.back().end(), {grouped(gained), grouped(lost)});
  }
  return rows;
}

}  // namespace isolith
