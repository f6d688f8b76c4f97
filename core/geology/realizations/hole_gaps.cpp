#include "geology/realizations/hole_gaps.h"

#include <algorithm>

#include "base/field_table.h"
#include "base/parallel.h"

namespace isolith {
namespace {

bool is_logged_at(const Drillhole& hole, double depth) {
  const auto holding = std::ranges::lower_bound(hole.intervals, depth, {}, &RockInterval::to);
  return holding != hole.intervals.end() && holding->from <= depth;
}

}  // namespace

HoleGaps::HoleGaps(std::shared_ptr<const Drillholes> drilling, std::vector<bool> ignored,
                   const Metric& metric)
    : drilling_(std::move(drilling)), ignored_(std::move(ignored)), metric_(metric) {
  const Samples& samples = drilling_->samples;
  std::vector<Point> points;
  for (const Drillhole& hole : drilling_->holes) {
    const std::vector<SampleDepth>& down = hole.samples;
    for (std::size_t j = 0; j < down.size(); ++j) {
      if (ignored_[samples.categories[down[j].sample]]) continue;
      const Point& place = samples.points[down[j].sample];
      const auto towards = [&](const SampleDepth& next) {
        return is_logged_at(hole, (next.depth + down[j].depth) / 2) ? samples.points[next.sample] : place;
      };
      const bool has_log = !hole.intervals.empty();
      const Point above = j > 0 ? towards(down[j - 1]) : has_log ? hole.top().place : place;
      const Point below = j + 1 < down.size() ? towards(down[j + 1]) : has_log ? hole.bottom().place : place;
      points.push_back(scaled(place));
      core_.push_back({metric_(above - place), metric_(below - place)});
    }
  }
  index_ = PointIndex(std::move(points));
}

double HoleGaps::at(const Point& place, std::uint32_t& nearest) const {
  const Point sought = scaled(place);
  nearest = index_.nearest(sought).index;
  const Point offset = sought - index_.points()[nearest];
  double squared = squared_norm(offset);
  for (const Point& along : core_[nearest]) {
    if (dot(offset, along) > 0)
      squared = std::min(
          squared, squared_norm(offset - along * std::min(1.0, dot(offset, along) / squared_norm(along))));
  }
  return std::sqrt(squared);
}

std::vector<double> HoleGaps::without(const Patches& patches) const {
  std::vector<Point> places(patches.samples.size());
  std::ranges::transform(patches.samples, places.begin(),
                         [&](std::size_t i) { return scaled(drilling_->samples.points[i]); });
  std::vector<double> gaps(places.size(), no_data);
  std::size_t first = 0;
  for (const Patch& patch : patches.each) {
    std::vector<std::pair<Point, int>> informing;
    for (std::size_t p = 0; p < patch.probes.size(); ++p) {
      if (!ignored_[patch.probes[p].category])
        informing.emplace_back(places[first + p], patch.probes[p].hole);
    }
    parallel_for(patch.probes.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t p = begin; p < end; ++p) {
        double squared = Box::far;
        for (const auto& [place, hole] : informing) {
          if (hole != patch.probes[p].hole)
            squared = std::min(squared, squared_norm(place - places[first + p]));
        }
        if (std::isfinite(squared)) gaps[first + p] = std::sqrt(squared);
      }
    });
    first += patch.probes.size();
  }
  return gaps;
}

}  // namespace isolith
