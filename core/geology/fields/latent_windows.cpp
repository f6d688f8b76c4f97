#include "geology/fields/latent_windows.h"

#include <numeric>

#include "geology/structure/tuning.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// Halves the samples across their longest side, until each part holds at most half a window's sites.
void split_windows(std::span<std::size_t> rows, const std::vector<Point>& scaled,
                   const std::vector<bool>& is_site, std::vector<std::span<std::size_t>>& parts) {
  const std::size_t sites = std::ranges::count_if(rows, [&](std::size_t i) { return is_site[i]; });
  if (sites <= tuning::sites_in_a_window / 2) return parts.push_back(rows);
  Box box;
  for (const std::size_t i : rows) box.add(scaled[i]);
  std::ranges::stable_sort(rows, {},
                           [&, axis = box.longest_axis()](std::size_t i) { return scaled[i][axis]; });
  std::size_t middle = 0;
  for (std::size_t passed = 0; 2 * passed < sites; ++middle) passed += is_site[rows[middle]] ? 1 : 0;
  split_windows(rows.first(middle), scaled, is_site, parts);
  split_windows(rows.subspan(middle), scaled, is_site, parts);
}

/// The sites that are nearest to the box round some samples, in their order.
std::vector<std::size_t> sites_round(std::span<const std::size_t> rows, const std::vector<Point>& scaled,
                                     const std::vector<std::size_t>& sites, const PointIndex& index) {
  Box box;
  for (const std::size_t i : rows) box.add(scaled[i]);
  const auto squared_gap = [&](std::size_t s) {
    Point beyond = scaled[sites[s]];
    for (std::size_t axis = 0; axis < 3; ++axis)
      beyond[axis] -= std::clamp(beyond[axis], box.low[axis], box.high[axis]);
    return squared_norm(beyond);
  };
  // A window's worth of sites near its centre bounds the gap of those that are wanted.
  double bound = 0;
  for (const auto& hit : index.nearest(box.centre(), tuning::sites_in_a_window))
    bound = std::max(bound, squared_gap(hit.index));
  std::vector<std::pair<double, std::size_t>> gaps;
  for (const std::size_t s :
       index.within(box.centre(), 1.001 * (std::sqrt(bound) + norm(box.size()) / 2) + 1e-9))
    gaps.emplace_back(squared_gap(s), s);
  std::ranges::nth_element(gaps, gaps.begin() + tuning::sites_in_a_window);
  gaps.resize(tuning::sites_in_a_window);
  std::ranges::sort(gaps, {}, &std::pair<double, std::size_t>::second);
  std::vector<std::size_t> near;
  near.reserve(gaps.size());
  for (const auto& gap : gaps) near.push_back(sites[gap.second]);
  return near;
}

}  // namespace

std::vector<LatentWindow> latent_windows(const std::vector<Point>& scaled,
                                         const std::vector<std::size_t>& sites) {
  std::vector<std::size_t> rows(scaled.size());
  std::iota(rows.begin(), rows.end(), 0);
  if (sites.size() <= tuning::max_sites_in_one_window) return {{rows, sites}};
  std::vector<bool> is_site(scaled.size());
  for (const std::size_t i : sites) is_site[i] = true;
  std::vector<std::span<std::size_t>> parts;
  split_windows(rows, scaled, is_site, parts);
  std::vector<Point> places(sites.size());
  std::ranges::transform(sites, places.begin(), [&](std::size_t i) { return scaled[i]; });
  const PointIndex index(std::move(places));
  std::vector<LatentWindow> windows;
  windows.reserve(parts.size());
  for (const auto part : parts)
    windows.push_back({{part.begin(), part.end()}, sites_round(part, scaled, sites, index)});
  return windows;
}

}  // namespace isolith
