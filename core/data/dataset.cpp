#include "data/dataset.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace isolith {

BlockModel LineSet::midpoints() const {
  std::vector<Point> middles;
  middles.reserve(segments.size());
  for (const auto& [from, to] : segments) middles.push_back((vertices[from] + vertices[to]) * 0.5);
  return {.places = Targets(std::move(middles)), .columns = columns, .name = name};
}

std::vector<std::string> Dataset::names() const {
  std::vector<std::string> all;
  const auto add = [&](const auto& list) {
    for (const auto& each : list) all.push_back(each.name);
  };
  add(objects);
  add(solids);
  add(lines);
  return all;
}

void Dataset::keep_only(std::span<const std::string> wanted, const std::string& flag) {
  if (wanted.empty()) return;
  const auto all = names();
  for (const auto& name : wanted) {
    if (std::ranges::count(all, name) == 0)
      throw ParameterError(flag, fmt::format("there is no \"{}\"; choose from {}.", name, join(all, ", ")));
  }
  const auto unwanted = [&](const auto& each) { return std::ranges::count(wanted, each.name) == 0; };
  std::erase_if(objects, unwanted);
  std::erase_if(solids, unwanted);
  std::erase_if(lines, unwanted);
}

}  // namespace isolith
