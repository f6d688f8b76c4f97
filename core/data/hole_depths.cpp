#include "data/hole_depths.h"

namespace isolith {
namespace {

void measure_from_upper_end(std::vector<SampleDepth>& hole, const std::vector<Point>& points) {
  const auto farthest_from = [&](const Point& from) {
    const auto distance = [&](const SampleDepth& s) { return squared_norm(points[s.sample] - from); };
    return points[std::ranges::max(hole, {}, distance).sample];
  };
  const Point last = farthest_from(points[hole[0].sample]);
  const Point first = farthest_from(last);
  const Point top = last.z > first.z ? last : first;
  for (auto& each : hole) each.depth = norm(points[each.sample] - top);
}

}  // namespace

std::vector<std::vector<SampleDepth>> samples_down_holes(const Samples& samples,
                                                         std::span<const int> hole_of) {
  std::vector<std::vector<SampleDepth>> holes;
  for (std::size_t i = 0; i < hole_of.size(); ++i) {
    if (hole_of[i] < 0) continue;
    const auto hole = static_cast<std::size_t>(hole_of[i]);
    if (hole >= holes.size()) holes.resize(hole + 1);
    holes[hole].push_back({i, samples.depths.empty() ? std::nan("") : samples.depths[i]});
  }
  std::erase_if(holes, [](const auto& hole) { return hole.empty(); });
  for (auto& hole : holes) {
    if (std::ranges::any_of(hole, [](const SampleDepth& s) { return std::isnan(s.depth); })) {
      measure_from_upper_end(hole, samples.points);
    }
    std::ranges::stable_sort(hole, {}, &SampleDepth::depth);
  }
  return holes;
}

}  // namespace isolith
