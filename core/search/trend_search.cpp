#include "search/trend_search.h"

#include "geometry/trends/structural_trend.h"
#include "search/limited_search.h"

namespace isolith {

TrendSearch::TrendSearch(std::span<const Point> points, std::span<const int> holes,
                         const SearchOptions& options, const Anisotropy& continuity)
    : continuity_(continuity),
      ellipsoid_(NeighbourSearch(points.first(points.empty() ? 0 : 1), holes.first(holes.empty() ? 0 : 1),
                                 options, continuity)
                     .ellipsoid()),
      origin_(points.empty() ? Point{} : points.front()),
      points_(Metric{}(points, origin_)),
      search_(std::make_shared<const LimitedSearch>(points_, holes, options)) {}

Metric TrendSearch::metric(const LocalTrend& trend) const {
  return trend.metric_of(ellipsoid_.shape(), continuity_);
}

std::vector<std::uint32_t> TrendSearch::find(const Point& place, const Metric& metric, int left_out) const {
  const Point local = relative(place, origin_);
  const Neighbours found = search_->find({&local, 1}, {&metric, 1}, {&left_out, 1});
  std::vector<std::pair<double, std::uint32_t>> ranked(found.counts[0]);
  std::ranges::transform(found.of(0), ranked.begin(), [&](std::uint32_t sample) {
    return std::pair(squared_norm(metric(points_[sample] - local)), sample);
  });
  std::ranges::sort(ranked);
  std::vector<std::uint32_t> samples(ranked.size());
  std::ranges::transform(ranked, samples.begin(), [](const auto& each) { return each.second; });
  return samples;
}

Neighbours TrendSearch::find(std::span<const Point> places, std::span<const Metric> metrics,
                             std::span<const int> left_out) const {
  return search_->find(Metric{}(places, origin_), metrics, left_out);
}

}  // namespace isolith
