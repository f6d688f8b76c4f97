#include "geology/strata/lenses.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

template <class Placed, class Place>
std::vector<Point> places_of(const Placed& all, Place place) {
  std::vector<Point> places(all.size());
  std::ranges::transform(all, places.begin(), place);
  return places;
}

/// The depths of the missed runs of a hole's samples, each within one logged interval.
std::vector<RockInterval> missed_runs(const Drillhole& hole, const std::vector<bool>& missed) {
  std::vector<RockInterval> runs;
  const std::vector<SampleDepth>& down = hole.samples;
  for (std::size_t first = 0, end = 1; first < down.size(); first = end++) {
    const auto logged = std::ranges::lower_bound(hole.intervals, down[first].depth, {}, &RockInterval::to);
    if (!missed[down[first].sample] || logged == hole.intervals.end()) continue;
    while (end < down.size() && missed[down[end].sample] && down[end].depth < logged->to) ++end;
    RockInterval run = *logged;
    if (first > 0 && down[first - 1].depth > run.from)
      run.from = (down[first - 1].depth + down[first].depth) / 2;
    if (end < down.size() && down[end].depth < run.to) run.to = (down[end - 1].depth + down[end].depth) / 2;
    if (run.length() > 0) runs.push_back(run);
  }
  return runs;
}

}  // namespace

double Lens::field(const Point& place) const {
  const Point offset = place - centre;
  const double across = dot(offset, pole) / dot(half, pole);
  const double size = std::sqrt(across * across + squared_norm(offset - half * across) / (radius * radius));
  return size < 2 ? std::min(radius, std::abs(dot(half, pole))) * (size - 1) / (2 - size) : Box::far;
}

Lenses::Lenses(std::vector<Lens> each) : each_(std::move(each)), centres_(places_of(each_, &Lens::centre)) {
  for (const Lens& lens : each_) widest_ = std::max(widest_, 2 * (lens.radius + norm(lens.half)));
}

void Lenses::cut_into(const Targets& targets, FieldTable& fields) const {
  if (each_.empty()) return;
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      std::vector<std::uint32_t> near = centres_.within(targets[i], widest_);
      std::ranges::sort(near);
      for (const std::uint32_t n : near) {
        const double own = each_[n].field(targets[i]);
        for (int k = 0; std::isfinite(own) && k < static_cast<int>(fields.columns()); ++k)
          fields(i, k) = k == each_[n].rock ? std::min(fields(i, k), own) : std::max(fields(i, k), -own);
      }
    }
  });
}

Lenses lenses_round(const Drillholes& drilling, const std::vector<bool>& missed,
                    std::span<const Orientation> fabric) {
  std::vector<Lens> lenses;
  if (std::ranges::count(missed, true) == 0) return Lenses(lenses);
  const PointIndex samples(drilling.samples.points), poles(places_of(fabric, &Orientation::place));
  for (const Drillhole* hole : logged_holes(drilling)) {
    for (const RockInterval& run : missed_runs(*hole, missed)) {
      const Point top = hole->trace.at(run.from), half = (hole->trace.at(run.to) - top) * 0.5;
      Lens lens{run.rock, top + half, half,
                fabric.empty() ? Point{} : fabric[poles.nearest(top + half).index].pole};
      if (std::abs(dot(half, lens.pole)) < tuning::grazing_cosine * norm(half)) lens.pole = unit_vector(half);
      lens.radius = tuning::lens_aspect * std::abs(dot(half, lens.pole));
      for (const std::uint32_t i : samples.within(lens.centre, 2 * lens.radius + norm(half))) {
        if (drilling.hole_of[i] == hole->number) continue;
        const Point offset = drilling.samples.points[i] - lens.centre;
        const double along = std::clamp(dot(offset, half) / squared_norm(half), -1.0, 1.0);
        lens.radius = std::min(lens.radius, std::max(norm(offset - half * along) / 2, 1e-3));
      }
      lenses.push_back(lens);
    }
  }
  return Lenses(std::move(lenses));
}

}  // namespace isolith
