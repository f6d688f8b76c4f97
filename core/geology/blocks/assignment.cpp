#include "geology/blocks/assignment.h"

#include <map>

#include "base/field_table.h"

namespace isolith {

Parameters parameters_of(AssignmentOptions& options) {
  return {parameter("no-assign", options.no_assign,
                    {.help = "Leave blocks that hold samples as interpolated, instead of giving them the "
                             "rock logged most in them"})};
}

std::vector<int> sampled_blocks(const Samples& samples, const Targets& targets) {
  std::map<std::pair<std::size_t, int>, double> lengths;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (const auto target = targets.target_holding(samples.points[i]))
      lengths[{*target, samples.categories[i]}] += samples.length(i);
  }
  std::vector<int> sampled(targets.size(), no_category);
  double longest = 0;
  for (const auto& [key, length] : lengths) {
    if (sampled[key.first] != no_category && length <= longest * (1 + 1e-9)) continue;
    sampled[key.first] = key.second;
    longest = length;
  }
  return sampled;
}

void assign_samples(std::span<const int> sampled, std::span<int> categories) {
  for (std::size_t target = 0; target < sampled.size(); ++target) {
    if (sampled[target] != no_category) categories[target] = sampled[target];
  }
}

}  // namespace isolith
