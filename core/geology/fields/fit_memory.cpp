#include "geology/fields/fit_memory.h"

#include <utility>

namespace isolith {

void FitKey::add(const Targets& places) {
  add(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) add(places[i]);
}

void FitKey::add(const Drillholes& drilling) {
  const Samples& samples = drilling.samples;
  add_all(samples.category_names, samples.points, samples.categories, samples.lengths, drilling.hole_of,
          drilling.drawn, drilling.holes.size(), drilling.lines.size());
  for (const Drillhole& hole : drilling.holes) {
    add_all(hole.number, hole.name, hole.intervals.size(), hole.samples.size());
    for (const auto& [from, to, rock] : hole.intervals)
      add_all(from, to, rock, hole.trace.at(from), hole.trace.at(to));
    for (const SampleDepth& each : hole.samples) add_all(each.sample, each.depth);
  }
  for (const Stroke& line : drilling.lines) add_all(line.points, line.rock, line.other);
}

void FitMemory::begin_fit(std::span<const Point> topography) {
  before_ = std::exchange(now_, {});
  if (const FitKey key(topography); std::exchange(topography_, key) != key) before_.clear();
  refitted_.clear();
}

}  // namespace isolith
