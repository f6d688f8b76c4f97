#include "geology/strata/layer_logs.h"

#include <algorithm>

namespace isolith {

std::vector<RockInterval> ordered_log(const Drillhole& hole, std::span<const int> ranks, bool upwards) {
  std::vector<RockInterval> log;
  for (const RockInterval& each : hole.intervals) {
    if (ranks[each.rock] != unranked) log.push_back({each.from, each.to, ranks[each.rock]});
  }
  if (upwards) std::ranges::reverse(log);
  // For each rank, the longest ordered set so far that ends in it.
  struct Chain {
    double length = 0;
    int last = -1;
  };
  std::vector<Chain> longest(std::ranges::max(ranks) + 1);
  std::vector<int> before(log.size());
  for (std::size_t i = 0; i < log.size(); ++i) {
    const Chain chain = std::ranges::max(std::span(longest).first(log[i].rock + 1), {}, &Chain::length);
    before[i] = chain.last;
    longest[log[i].rock] = {chain.length + log[i].length(), static_cast<int>(i)};
  }
  std::vector<RockInterval> kept;
  for (int i = log.empty() ? -1 : std::ranges::max(longest, {}, &Chain::length).last; i >= 0; i = before[i])
    kept.push_back(log[i]);
  std::ranges::reverse(kept);
  return kept;
}

std::vector<std::vector<Piercing>> base_piercings(std::span<const Drillhole* const> holes,
                                                  std::span<const int> ranks, std::size_t layers) {
  std::vector<std::vector<Piercing>> found(layers);
  for (const Drillhole* hole : holes) {
    const RockInterval* last = nullptr;
    for (const RockInterval& each : hole->intervals) {
      if (ranks[each.rock] == unranked) continue;
      if (last != nullptr && ranks[last->rock] != ranks[each.rock]) {
        const int above = ranks[last->rock], below = ranks[each.rock];
        const double depth = (last->to + each.from) / 2;
        found[std::min(above, below)].push_back(
            {hole->trace.at(depth), hole->trace.direction(depth) * (above < below ? 1 : -1)});
      }
      last = &each;
    }
  }
  return found;
}

}  // namespace isolith
