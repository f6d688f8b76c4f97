#include "interpolation/surfaces/underground_collars.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "geometry/point_index.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {

/// The rise over the run of the steepest ground between two drill sites: 50 degrees, as of a pit's wall.
constexpr double steepest_ground = 1.2;
/// In coordinate units: more than a bench, a cutting or a poor survey puts between collars side by side.
constexpr double least_cover = 10;
/// Collars in one drive differ by less than this in elevation.
constexpr double drive_height = 2;

/// How far a collar is below those that are too steeply above it, or 0. There must be two at different sites,
/// so that one wrong elevation does not put all its neighbours underground.
double cover_over(const Point& collar, std::span<const Point> collars, const PointIndex& plan,
                  double highest) {
  const Point place{collar.x, collar.y, 0};
  if (highest - collar.z <= least_cover) return 0;
  double cover = Box::far;
  Box sites;
  for (const std::uint32_t other : plan.within(place, (highest - collar.z) / steepest_ground)) {
    const double rise = collars[other].z - collar.z;
    if (rise <= least_cover + steepest_ground * norm(plan.points()[other] - place)) continue;
    sites.add(plan.points()[other]);
    cover = std::min(cover, rise);
  }
  return std::isfinite(cover) && norm(sites.size()) > least_cover ? cover : 0;
}

std::vector<Point> collars_where(std::span<const Point> collars, const std::vector<bool>& flags,
                                 bool wanted) {
  std::vector<Point> some;
  for (std::size_t i = 0; i < collars.size(); ++i) {
    if (flags[i] == wanted) some.push_back(collars[i]);
  }
  return some;
}

}  // namespace

std::vector<bool> underground_collars(std::span<const Point> collars, Progress& progress) {
  const PointIndex plan(in_plan(collars));
  const double highest = bounding_box(collars).high.z;
  std::vector<bool> underground(collars.size());
  std::vector<std::pair<std::size_t, double>> to_follow;  // a collar, and the longest step to the next
  for (std::size_t i = 0; i < collars.size(); ++i, progress.advance(0)) {
    const double cover = cover_over(collars[i], collars, plan, highest);
    underground[i] = cover > 0;
    if (cover > 0) to_follow.emplace_back(i, cover);
  }
  if (to_follow.empty()) return underground;

  // A drive goes on beyond the surface drilling, where nothing is steeply above it.
  std::vector<bool> suspect = underground;
  while (!to_follow.empty()) {
    const auto [from, step] = to_follow.back();
    to_follow.pop_back();
    for (const std::uint32_t next : plan.within(plan.points()[from], step)) {
      if (suspect[next] || std::abs(collars[next].z - collars[from].z) > drive_height) continue;
      suspect[next] = true;
      to_follow.emplace_back(next, step);
    }
  }
  const Surface others{collars_where(collars, suspect, false)};
  if (suspect == underground || others.points.empty()) return underground;
  const std::vector<double> ground = ground_from(others)(Targets(collars_where(collars, suspect, true)));
  for (std::size_t i = 0, k = 0; i < collars.size(); ++i) {
    if (suspect[i] && ground[k++] - collars[i].z > least_cover) underground[i] = true;
  }
  return underground;
}

Surface topography_of_collars(std::span<const Point> collars, std::span<const std::string> names,
                              Progress& progress) {
  const std::vector<bool> underground = underground_collars(collars, progress);
  Surface surface{collars_where(collars, underground, false)};
  if (surface.points.size() == collars.size()) return surface;

  const std::vector<double> ground = ground_from(surface)(Targets(collars_where(collars, underground, true)));
  std::vector<std::pair<double, std::string>> found;
  for (std::size_t i = 0; i < collars.size(); ++i) {
    if (!underground[i]) continue;
    found.emplace_back(
        std::round(ground[found.size()] - collars[i].z),
        names.empty() ? fmt::format("({:.10g}, {:.10g})", collars[i].x, collars[i].y) : names[i]);
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& each) { return each.first; });
  constexpr std::size_t max_listed = 10;
  std::vector<std::string> listed(std::min(found.size(), max_listed));
  for (std::size_t k = 0; k < listed.size(); ++k) listed[k] = found[k].second;
  if (found.size() > listed.size())
    listed.push_back(fmt::format("and {} more", found.size() - listed.size()));
  progress.warn(fmt::format(
      "Underground collars are left out of the topography ({} of {}), the deepest first: {}. They lie up to "
      "{:.0f} coordinate units below the ground of the others, and their logs are still used. If they are on "
      "the surface, give the collars as --topography.",
      found.size(), collars.size(), join(listed, ", "), found[0].first));
  return surface;
}

}  // namespace isolith
