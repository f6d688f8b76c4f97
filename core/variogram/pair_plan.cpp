#include "variogram/pair_plan.h"

#include <numeric>
#include <utility>

namespace isolith {

PairPlan::PairPlan(std::span<const Point> points, const Lags& lags)
    : per_width_(1 / lags.width),
      beyond_(lags.count + 1),
      order_(points.size()),
      strides_(lags.count + 1, 1) {
  std::iota(order_.begin(), order_.end(), std::size_t{0});
  // Few enough clusters that going through their pairs is a small part of the work.
  const auto budget = static_cast<double>(lags.max_pairs);
  const auto max_clusters = static_cast<std::size_t>(std::clamp(std::sqrt(budget / 64), 16.0, 2048.0));
  split(points, std::max<std::size_t>(16, points.size() / max_clusters));
  share_budget(budget);
}

void PairPlan::split(std::span<const Point> points, std::size_t cluster_size) {
  // Whole millionths from the first point, so that the clusters are the same wherever the origin is.
  std::vector<Point> keys(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      keys[i][axis] = std::rint((points[i] - points[0])[axis] * 1e6);
  }
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  if (!points.empty()) pending.emplace_back(0, points.size());
  while (!pending.empty()) {
    const auto [begin, size] = pending.back();
    pending.pop_back();
    const auto members = std::span(order_).subspan(begin, size);
    Box box;
    for (const std::size_t i : members) box.add(size <= cluster_size ? points[i] : keys[i]);
    if (size <= cluster_size) {
      clusters_.push_back({begin, size, box});
      continue;
    }
    const std::size_t axis = box.longest_axis(), half = size / 2;
    std::nth_element(members.begin(), members.begin() + half, members.end(),
                     [&](std::size_t i, std::size_t j) { return keys[i][axis] < keys[j][axis]; });
    pending.emplace_back(begin + half, size - half);
    pending.emplace_back(begin, half);
  }
}

void PairPlan::share_budget(double budget) {
  std::vector<double> pairs(strides_.size() + 1);
  for (std::size_t a = 0; a < clusters_.size(); ++a) {
    const auto size = static_cast<double>(clusters_[a].size);
    pairs[0] += size * (size - 1) / 2;
    for (std::size_t b = a + 1; b < clusters_.size(); ++b) {
      pairs[nearest_lag(clusters_[a], clusters_[b])] += size * static_cast<double>(clusters_[b].size);
    }
  }
  std::vector<std::size_t> lags(strides_.size());
  std::iota(lags.begin(), lags.end(), std::size_t{0});
  std::ranges::stable_sort(lags, {}, [&](std::size_t lag) { return pairs[lag]; });
  // What the poorer lags leave of their share goes to the richer.
  for (std::size_t n = 0; n < lags.size(); ++n) {
    const double share = std::max(1.0, budget / static_cast<double>(lags.size() - n));
    auto stride = static_cast<std::size_t>(std::max(1.0, std::ceil(pairs[lags[n]] / share)));
    // A stride with a factor in common with a cluster's size would keep meeting the same points.
    const auto repeats = [&](const Cluster& c) { return std::gcd(stride, c.size) > 1; };
    while (std::ranges::any_of(clusters_, repeats)) ++stride;
    strides_[lags[n]] = stride;
    budget -= pairs[lags[n]] / static_cast<double>(stride);
  }
}

std::size_t PairPlan::nearest_lag(const Cluster& a, const Cluster& b) const {
  const Point ahead = b.box.low - a.box.high, behind = a.box.low - b.box.high;
  return lag_of(norm({std::max({0.0, ahead.x, behind.x}), std::max({0.0, ahead.y, behind.y}),
                      std::max({0.0, ahead.z, behind.z})}));
}

}  // namespace isolith
