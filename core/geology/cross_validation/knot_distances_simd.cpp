#include "geology/cross_validation/knot_distances.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geology/cross_validation/knot_distances_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

/// The least squared distance from each of `count` places to the points. The places are all x, then all
/// y, then all z, and fill whole vectors.
void least_squared_distances(const double* places, std::size_t count, std::span<const Point> points,
                             double* least) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<double, 8> tag;
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto x = hn::LoadU(tag, places + i), y = hn::LoadU(tag, places + count + i),
               z = hn::LoadU(tag, places + 2 * count + i);
    auto best = hn::Set(tag, std::numeric_limits<double>::max());
    for (const Point& p : points) {
      const auto dx = hn::Sub(x, hn::Set(tag, p.x)), dy = hn::Sub(y, hn::Set(tag, p.y)),
                 dz = hn::Sub(z, hn::Set(tag, p.z));
      best = hn::Min(best, hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz))));
    }
    hn::StoreU(best, tag, least + i);
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {
namespace {

void offer_distance(KnotDistance& best, double distance, int hole) {
  if (distance < best.with_all) {
    best = {distance, hole == best.hole ? best.without_hole : best.with_all, hole};
  } else if (hole != best.hole) {
    best.without_hole = std::min(best.without_hole, distance);
  }
}

/// Turns squared distances to each category into signed distances.
void sign_distances(const Patch& patch, double farthest, std::vector<KnotDistance>& distances) {
  const std::size_t n = patch.knots.size();
  const auto finish = [&](KnotDistance& each, double sign) {
    each.with_all = sign * std::min(farthest, std::sqrt(each.with_all));
    each.without_hole = sign * std::min(farthest, std::sqrt(each.without_hole));
  };
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t own = patch.probes[patch.knots[i]].category;
    KnotDistance inside;
    for (std::size_t k = 0; k < patch.categories; ++k) {
      if (k == own) continue;
      KnotDistance& outside = distances[k * n + i];
      offer_distance(inside, outside.with_all, outside.hole);
      inside.without_hole = std::min(inside.without_hole, outside.without_hole);
      finish(outside, 1);
    }
    finish(inside, -1);
    distances[own * n + i] = inside;
  }
}

}  // namespace

HWY_EXPORT(least_squared_distances);

std::vector<KnotDistance> knot_distances(const Patch& patch, const Metric& metric,
                                         const std::vector<bool>& ignored, double farthest) {
  const std::size_t n = patch.knots.size(), padded = (n + 7) / 8 * 8;
  const auto& probes = patch.probes;
  std::vector<Point> points;
  points.reserve(probes.size());
  for (const auto& probe : probes) points.push_back(metric(probe.point));
  std::vector<double> places(3 * padded), least(padded);
  for (std::size_t j = 0; j < 3 * n; ++j) places[j / n * padded + j % n] = points[patch.knots[j % n]][j / n];

  std::vector<KnotDistance> distances(n * patch.categories);
  for (std::size_t begin = 0, end = 0; begin < probes.size(); begin = end) {
    const auto& run = probes[begin];
    while (end < probes.size() && probes[end].hole == run.hole && probes[end].category == run.category) ++end;
    if (ignored[run.category]) continue;
    const auto along_run = std::span<const Point>(points).subspan(begin, end - begin);
    HWY_DYNAMIC_DISPATCH(least_squared_distances)(places.data(), padded, along_run, least.data());
    for (std::size_t i = 0; i < n; ++i) offer_distance(distances[run.category * n + i], least[i], run.hole);
  }
  sign_distances(patch, farthest, distances);
  return distances;
}

}  // namespace isolith
#endif
