#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <vector>

#include "base/text.h"
#include "data/units.h"
#include "formats/geology/geology_file.h"
#include "workflows/inputs/target_input.h"

// A model that is fitted again from an earlier one's geology, as when there are new holes.

namespace isolith {

/// Volumes, in coordinate units cubed.
struct RockChange {
  std::string rock;
  double before = 0;
  double after = 0;
  /// In the blocks that both models have. No-data if the earlier blocks are not at hand.
  double gained = no_data;
  double lost = no_data;
};

/// A row for each rock of either run: the later one's first.
[[nodiscard]] std::vector<RockChange> changes_between(const LastRun& earlier, const LastRun& later);

/// One model's rock in each of some blocks: an index into `names`, or no_category.
struct NamedRocks {
  std::span<const int> rocks;
  std::span<const std::string> names;
};

/// Fills in what each rock gained and lost, from two models of the same blocks.
void add_exchanges(const NamedRocks& earlier, const NamedRocks& later, double block_volume,
                   std::vector<RockChange>& changes);

/// The same, if the results that a geology.toml belongs to still stand beside it.
void add_exchanges(const std::filesystem::path& geology, const Targets& blocks, const NamedRocks& later,
                   std::vector<RockChange>& changes, Progress& progress);

/// Where no blocks or points are asked for, takes the earlier grid if that was given or holds every sample,
/// and otherwise its block size. Gives whether the grid is now one that the user gave.
bool keep_blocks(const LastRun& earlier, std::span<const Point> samples, TargetInput& targets,
                 Progress& progress);

/// Warns of what makes the earlier run's choices, or its volumes, a poor guide to the later one.
void warn_of_differences(const LastRun& earlier, const LastRun& later, Progress& progress);

/// Adds "changes" to the results for summary.json, and gives the same for people to read.
TextRows describe_changes(std::span<const RockChange> changes, const DepositUnits& units,
                          nlohmann::ordered_json& results);

}  // namespace isolith
