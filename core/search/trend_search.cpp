#include "search/trend_search.h"

#include "geometry/trends/structural_trend.h"
#include "search/neighbour_search.h"

namespace isolith {

TrendSearch::TrendSearch(std::span<const Point> points, std::span<const int> holes,
                         const SearchOptions& options, const Anisotropy& continuity)
    : options_(options),
      continuity_(continuity),
      ellipsoid_(NeighbourSearch(points.first(points.empty() ? 0 : 1), holes.first(holes.empty() ? 0 : 1),
                                 options, continuity)
                     .ellipsoid()),
      holes_(holes.begin(), holes.end()),
      origin_(points.empty() ? Point{} : points.front()),
      tree_(Metric{}(points, origin_)) {}

Metric TrendSearch::metric(const LocalTrend& trend) const {
  return trend.metric_of(ellipsoid_.shape(), continuity_);
}

std::vector<std::uint32_t> TrendSearch::find(const Point& place, const Metric& metric, int left_out) const {
  std::vector<std::uint32_t> found;
  std::array<int, 8> in_octant{};
  const int room = options_.max_per_octant > 0 ? std::min(options_.max_samples, 8 * options_.max_per_octant)
                                               : options_.max_samples;
  const auto hole_is_full = [&](std::uint32_t sample) {
    return options_.max_per_hole > 0 && std::ranges::count_if(found, [&](std::uint32_t other) {
                                          return holes_[other] == holes_[sample];
                                        }) >= options_.max_per_hole;
  };
  const auto take = [&](std::uint32_t sample, const Point& offset) {
    if (left_out >= 0 && holes_[sample] == left_out) return true;
    int& count = in_octant[octant_of(offset)];
    if ((options_.max_per_octant > 0 && count == options_.max_per_octant) || hole_is_full(sample))
      return true;
    ++count;
    found.push_back(sample);
    return std::ssize(found) < room;
  };
  tree_.walk(relative(place, origin_), metric, take,
             options_.radius ? std::ranges::max(ellipsoid_.ranges) * (1 + 1e-12) : Box::far);
  if (std::ssize(found) < options_.min_samples || 8 - std::ranges::count(in_octant, 0) < options_.min_octants)
    found.clear();
  return found;
}

Neighbours TrendSearch::find(std::span<const Point> places, std::span<const Metric> metrics,
                             std::span<const int> left_out) const {
  const auto stride = static_cast<std::size_t>(options_.max_samples);
  Neighbours found{stride, std::vector<std::uint32_t>(stride * places.size()),
                   std::vector<std::uint32_t>(places.size())};
  for (std::size_t i = 0; i < places.size(); ++i) {
    auto samples = find(places[i], metrics[i], left_out.empty() ? -1 : left_out[i]);
    std::ranges::sort(samples);
    std::ranges::copy(samples, found.indices.data() + i * stride);
    found.counts[i] = static_cast<std::uint32_t>(samples.size());
  }
  return found;
}

}  // namespace isolith
