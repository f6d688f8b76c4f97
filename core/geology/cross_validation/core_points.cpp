#include "geology/cross_validation/core_points.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "geology/strata/passes.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

constexpr double min_core_points = 30'000, max_core_points = 150'000;

double step_down(std::span<const Drillhole* const> holes, double fineness) {
  std::map<int, std::vector<double>> lengths;
  double all = 0, thinnest = Box::far;
  for (const Drillhole* hole : holes) {
    for (const RockInterval& each : hole->intervals) {
      lengths[each.rock].push_back(each.length());
      all += each.length();
    }
  }
  for (auto& [rock, own] : lengths)
    thinnest = std::min(thinnest, sorted_quantile(sorted_values(std::move(own)), 0.5));
  return std::clamp(thinnest / fineness, all / max_core_points, all / min_core_points);
}

}  // namespace

FieldTable CorePoints::between_probes(const Patches& patches, const FieldTable& values) const {
  std::map<std::size_t, std::size_t> probe_of;
  for (std::size_t p = 0; p < patches.samples.size(); ++p) probe_of[patches.samples[p]] = p;
  FieldTable found(places.size(), values.columns());
  for (std::size_t h = 0; h < holes.size(); ++h) {
    std::vector<SampleDepth> probes = holes[h]->samples;
    std::erase_if(probes, [&](const SampleDepth& each) { return !probe_of.contains(each.sample); });
    for (SampleDepth& each : probes) each.sample = probe_of[each.sample];
    for (std::size_t i = firsts[h], next = 0; i < firsts[h + 1] && !probes.empty(); ++i) {
      const double depth = (logged[i].from + logged[i].to) / 2;
      while (next + 1 < probes.size() && probes[next].depth < depth) ++next;
      const SampleDepth &upper = probes[next == 0 ? 0 : next - 1], &lower = probes[next];
      const double share = lower.depth > upper.depth
                               ? std::clamp((depth - upper.depth) / (lower.depth - upper.depth), 0.0, 1.0)
                               : 0;
      for (std::size_t k = 0; k < values.columns(); ++k) {
        const double above = values(upper.sample, k), below = values(lower.sample, k);
        found(i, k) = above == below ? above : above + share * (below - above);
      }
    }
  }
  return found;
}

std::vector<int> CorePoints::numbers_in(const Drillholes& pieces) const {
  std::vector<int> found(places.size());
  for (std::size_t h = 0; h < holes.size(); ++h) {
    const std::vector<SampleDepth>& down = holes[h]->samples;
    for (std::size_t i = firsts[h], next = 0; i < firsts[h + 1]; ++i) {
      while (next + 1 < down.size() &&
             down[next].depth + down[next + 1].depth < logged[i].from + logged[i].to)
        ++next;
      found[i] = pieces.hole_of[down[next].sample];
    }
  }
  return found;
}

CorePoints core_points(std::vector<const Drillhole*> holes, double fineness) {
  const double step = step_down(holes, fineness);
  CorePoints points{std::move(holes)};
  for (const Drillhole* hole : points.holes) {
    for (const RockInterval& each : hole->intervals) {
      const int count = static_cast<int>(std::ceil(each.length() / step));
      for (int j = 0; j < count; ++j) {
        const RockInterval piece{std::lerp(each.from, each.to, 1.0 * j / count),
                                 std::lerp(each.from, each.to, (j + 1.0) / count), each.rock};
        points.places.push_back(hole->trace.at((piece.from + piece.to) / 2));
        points.numbers.push_back(hole->number);
        points.logged.push_back(piece);
      }
    }
    points.firsts.push_back(points.places.size());
  }
  return points;
}

CorePoints core_points(const Drillholes& drilling, const Patches& patches, double fineness) {
  std::set<int> probed;
  for (const std::size_t i : patches.samples) probed.insert(drilling.hole_of[i]);
  std::vector<const Drillhole*> holes = logged_holes(drilling);
  std::erase_if(holes, [&](const Drillhole* hole) { return !probed.contains(hole->number); });
  return core_points(std::move(holes), fineness);
}

}  // namespace isolith
