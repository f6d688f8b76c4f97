#include "mesh/logged_rocks.h"

namespace isolith {
namespace {

Intercept intercept_of(const Samples& samples, std::span<const SampleDepth> hole, std::size_t first,
                       std::size_t last) {
  const double centre = (hole[first].depth + hole[last].depth) / 2;
  const auto off_centre = [&](const SampleDepth& each) {
    return std::round(1e6 * std::abs(each.depth - centre));
  };
  const std::size_t middle = std::ranges::min(hole.subspan(first, last + 1 - first), {}, off_centre).sample;
  // The samples next to the run give its direction, and its length where samples have none.
  const Point span = samples.points[hole[std::min(last + 1, hole.size() - 1)].sample] -
                     samples.points[hole[first == 0 ? 0 : first - 1].sample];
  const double inner = hole[last].depth - hole[first].depth;
  const double length =
      samples.lengths.empty()
          ? (inner + norm(span)) / 2
          : inner + (samples.length(hole[first].sample) + samples.length(hole[last].sample)) / 2;
  const Point half = norm(span) > 0 ? span * (length / 2 / norm(span)) : Point{};
  return {samples.points[middle], samples.categories[middle], half, middle};
}

}  // namespace

LoggedRocks logged_rocks(const Drillholes& drilling, bool with_contacts) {
  const Samples& samples = drilling.samples;
  LoggedRocks logged;
  for (const Drillhole& each : drilling.holes) {
    const std::vector<SampleDepth>& hole = each.samples;
    for (std::size_t first = 0, last = 0; last < hole.size(); ++last) {
      if (last + 1 < hole.size() &&
          samples.categories[hole[last + 1].sample] == samples.categories[hole[first].sample])
        continue;
      logged.intercepts.push_back(intercept_of(samples, hole, first, last));
      first = last + 1;
    }
  }
  if (with_contacts) logged.contacts = drilling.contacts();
  return logged;
}

}  // namespace isolith
