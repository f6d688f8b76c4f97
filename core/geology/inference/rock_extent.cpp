#include "geology/inference/rock_extent.h"

#include <set>

#include "base/text.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"
#include "statistics/declustering.h"
#include "statistics/plan_axes.h"

namespace isolith {
namespace {

/// The share of the variance of a category's indicator that a linear function of place explains.
double linear_share(const Spread& all, const Spread& own, double proportion) {
  double squared = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (all.deviations[axis] > 1e-3 * all.deviations[0])
      squared += std::pow(dot(own.centre - all.centre, all.axes[axis]) / all.deviations[axis], 2);
  }
  return proportion < 1 ? squared * proportion / (1 - proportion) : 0;
}

/// Whether a category covers half the area that all samples do, or on a plane most of their length.
bool spans(const Spread& all, const Spread& own) {
  if (all.is_flat()) return own.deviations[0] >= tuning::open_length_share * all.deviations[0];
  return own.deviations[0] * own.deviations[1] >=
         tuning::open_area_share * all.deviations[0] * all.deviations[1];
}

/// The share of some samples that have the same rock at the nearest sample of another hole.
double share_confirmed(const Drillholes& drilling, std::span<const std::size_t> own, const PointIndex& index,
                       std::span<const std::size_t> indexed) {
  const Samples& samples = drilling.samples;
  double confirmed = 0, total = 0;
  for (std::size_t k = 0; k < own.size(); k += own.size() / tuning::samples_to_confirm + 1) {
    const std::size_t i = own[k];
    const Drillhole& hole =
        *std::ranges::lower_bound(drilling.holes, drilling.hole_of[i], {}, &Drillhole::number);
    const auto nearest = index.nearest(samples.points[i], hole.samples.size() + 1);
    const auto other = std::ranges::find_if(
        nearest, [&](const auto& hit) { return drilling.hole_of[indexed[hit.index]] != hole.number; });
    if (other != nearest.end() && samples.categories[indexed[other->index]] == samples.categories[i])
      confirmed += samples.length(i);
    total += samples.length(i);
  }
  return confirmed / total;
}

}  // namespace

std::vector<RockExtent> rock_extents(const Drillholes& drilling, const std::vector<bool>& ignored) {
  const Samples& samples = drilling.samples;
  std::vector<std::vector<Point>> members(ignored.size());
  std::vector<std::set<int>> holes(ignored.size());
  std::vector<Point> points;
  std::set<int> all_holes;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::size_t k = samples.categories[i];
    if (ignored[k]) continue;
    points.push_back(relative(samples.points[i], samples.points.front()));
    members[k].push_back(points.back());
    if (holes[k].insert(drilling.hole_of[i]).second) all_holes.insert(drilling.hole_of[i]);
  }
  const Spread all = spread_of(points);
  const std::size_t most = std::ranges::max_element(members, {}, &std::vector<Point>::size)->size();
  std::vector<RockExtent> extents(members.size());
  for (std::size_t k = 0; k < extents.size(); ++k) {
    if (members[k].empty()) continue;
    const Spread own = spread_of(members[k]);
    const double explained = linear_share(all, own, 1.0 * members[k].size() / points.size());
    const bool open = members[k].size() == most || spans(all, own) || explained > tuning::open_linear_share ||
                      5 * holes[k].size() >= 4 * all_holes.size();
    extents[k] = {open, open && explained > tuning::one_sided_share, own.deviations[0]};
  }
  return extents;
}

std::vector<std::optional<double>> scattered_sizes(const Drillholes& drilling,
                                                   const std::vector<bool>& ignored) {
  std::vector<std::optional<double>> sizes(ignored.size());
  const auto holes = logged_holes(drilling);
  if (holes.size() < tuning::min_holes_to_scatter) return sizes;
  std::vector<double> longest(sizes.size());
  std::vector<std::set<int>> met(sizes.size());
  for (const Drillhole* hole : holes) {
    for (const RockInterval& each : intercepts_in(hole->intervals)) {
      longest[each.rock] = std::max(longest[each.rock], each.length());
      met[each.rock].insert(hole->number);
    }
  }
  const Samples& samples = drilling.samples;
  std::vector<std::vector<std::size_t>> members(sizes.size());
  std::vector<std::size_t> kept;
  std::vector<Point> points;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (ignored[samples.categories[i]]) continue;
    members[samples.categories[i]].push_back(i);
    kept.push_back(i);
    points.push_back(samples.points[i]);
  }
  const PointIndex index(std::move(points));
  const std::size_t most = std::ranges::max_element(members, {}, &std::vector<std::size_t>::size)->size();
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    // What the geologist has drawn shows that they know where the rock goes.
    const bool drawn = std::ranges::any_of(members[k], [&](std::size_t i) { return drilling.drawn[i]; });
    if (drawn || met[k].empty() || members[k].empty() || members[k].size() == most ||
        2 * met[k].size() >= holes.size())
      continue;
    if (share_confirmed(drilling, members[k], index, kept) < tuning::scattered_share) sizes[k] = longest[k];
  }
  return sizes;
}

double tested_distance(const Patches& patches) {
  std::vector<double> gaps;
  for (const Patch& patch : patches.each) {
    for (std::size_t i = 0; patch.holes() > 1 && i < patch.probes.size(); i += 3) {
      double least = Box::far;
      for (const auto& other : patch.probes) {
        if (other.hole != patch.probes[i].hole)
          least = std::min(least, squared_norm(other.point - patch.probes[i].point));
      }
      gaps.push_back(std::sqrt(least));
    }
  }
  const std::vector<Point> points = along_plan_axes(patches.probes.points);
  // One hole tests nothing, and a tenth of its length stands in.
  if (gaps.empty()) gaps.push_back(norm(bounding_box(points).size()) / 10);
  std::ranges::sort(gaps);
  // Twinned holes lie close to another however wide the drilling is.
  const double floor = patches.each.size() == 1 ? choose_declustering_cell(points) / 4 : 0;
  return round_to_digits(std::max({gaps[gaps.size() * 19 / 20], floor, 1e-6}), 3);
}

}  // namespace isolith
