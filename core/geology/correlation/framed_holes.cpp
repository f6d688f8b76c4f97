#include "geology/correlation/framed_holes.h"

#include <algorithm>
#include <cmath>

#include "geology/strata/reference_plane.h"
#include "geology/structure/tuning.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

void score_thicknesses(std::vector<FramedHole>& holes) {
  std::vector<double> all;
  for (const FramedHole& hole : holes) {
    for (const FramedIntercept& each : hole.intercepts) all.push_back(each.thickness);
  }
  // The offset keeps the feather edge of a sheet from counting as another kind of thing.
  const double offset = sorted_quantile(sorted_values(all), 0.5) / 3 + 1e-12;
  const auto count = static_cast<double>(all.size());
  double mean = 0, variance = 0.05;
  for (const double each : all) mean += std::log(each + offset) / count;
  for (const double each : all) variance += std::pow(std::log(each + offset) - mean, 2) / count;
  for (FramedHole& hole : holes) {
    for (FramedIntercept& each : hole.intercepts)
      each.thickness_score = (std::log(each.thickness + offset) - mean) / std::sqrt(variance);
  }
}

}  // namespace

std::vector<FramedHole> framed_holes(std::span<const HoleIntercepts> holes, const Point& pole) {
  const PlaneFrame frame(holes[0].each[0].middle, pole);
  std::vector<Point> centres;
  for (const HoleIntercepts& hole : holes) {
    Point& centre = centres.emplace_back();
    for (const Unsorted& each : hole.each)
      centre = centre + frame.local(each.middle) * (1.0 / static_cast<double>(hole.each.size()));
  }
  const double scale = 1 / spacing_on_plane(centres, holes[0].to - holes[0].from);

  std::vector<FramedHole> framed;
  for (const HoleIntercepts& hole : holes) {
    Point direction = frame.turned(hole.each[hole.each.size() / 2].direction);
    direction.z = std::copysign(std::max(std::abs(direction.z), tuning::grazing_cosine), direction.z);
    FramedHole seen{.centre = centres[framed.size()] * scale, .lean = direction * (1 / direction.z)};
    for (const Unsorted& each : hole.each)
      seen.intercepts.push_back(
          {frame.local(each.middle) * scale, each.length() * std::abs(direction.z) * scale, 0, each.row});
    std::ranges::stable_sort(seen.intercepts, {}, [](const FramedIntercept& each) { return each.place.z; });
    const double start = frame.local(hole.hole->trace.at(hole.from)).z * scale,
                 end = frame.local(hole.hole->trace.at(hole.to)).z * scale;
    seen.low = std::min(start, end);
    seen.high = std::max(start, end);
    framed.push_back(std::move(seen));
  }
  score_thicknesses(framed);
  return framed;
}

}  // namespace isolith
