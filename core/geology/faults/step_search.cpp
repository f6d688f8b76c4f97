#include "geology/faults/step_search.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/faults/fault_placing.h"
#include "geology/faults/markers.h"
#include "geology/features/cover_base.h"
#include "geology/strata/reference_plane.h"
#include "geometry/point_index.h"
#include "geometry/surface.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// A step is so many times the usual misfit between neighbouring holes, and at least this share of their
/// distance.
constexpr double clear_step = 6, min_step_slope = 0.02;
/// A line must pass between so many more pairs of holes that step than pairs that do not.
constexpr int min_stepping_pairs = 6;
constexpr std::size_t max_steps_tried = 40, step_neighbours = 8, max_suggestions = 5;

/// Two neighbouring markers of one surface, in the frame of its plane.
struct MarkerLink {
  std::size_t from, to;
  Point way;
  double misfit = 0;  ///< the rise that the surface's slope does not explain
  bool steps = false;
};

struct StepLine {
  int score = 0;
  std::vector<MarkerLink> links{};  ///< those that step, in order along it, each from the lower side
};

class SurfaceSteps {
 public:
  explicit SurfaceSteps(std::vector<Point> places) : places_(std::move(places)), round_(places_.size()) {
    const PointIndex index(in_plan(places_));
    for (std::size_t i = 0; i < places_.size(); ++i) {
      const auto near = index.nearest(index.points()[i], step_neighbours + 1);
      for (const auto& hit : near) {
        round_[i].push_back(hit.index);
        // No third marker may lie between the two.
        const Point middle = (index.points()[i] + index.points()[hit.index]) * 0.5;
        const auto is_between = [&](const PointIndex::Hit& other) {
          return squared_norm(index.points()[other.index] - middle) < 0.2 * hit.squared_distance;
        };
        if (hit.index > i && hit.squared_distance > 0 && std::ranges::none_of(near, is_between))
          links_.push_back({i, hit.index, places_[hit.index] - places_[i]});
      }
    }
    if (!links_.empty()) find_steps();
  }

  /// The best line of steps that has not been given yet.
  StepLine next() {
    std::vector<MarkerLink> steps;
    std::ranges::copy_if(links_, std::back_inserter(steps), &MarkerLink::steps);
    std::ranges::stable_sort(steps, std::greater{},
                             [](const MarkerLink& each) { return std::abs(each.misfit); });
    steps.erase(steps.begin() + std::min<std::ptrdiff_t>(std::ssize(steps), max_steps_tried), steps.end());
    StepLine best;
    for (std::size_t a = 0; std::ssize(steps) >= min_stepping_pairs && a < steps.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (StepLine line = along(steps[a], middle_of(steps[b])); line.score > best.score)
          best = std::move(line);
      }
    }
    std::erase_if(links_, [&](const MarkerLink& link) {
      return std::ranges::any_of(best.links, [&](const MarkerLink& taken) {
        return std::minmax(link.from, link.to) == std::minmax(taken.from, taken.to);
      });
    });
    return best;
  }

 private:
  [[nodiscard]] Point middle_of(const MarkerLink& link) const { return places_[link.from] + link.way * 0.5; }
  [[nodiscard]] static double run_of(const MarkerLink& link) { return std::hypot(link.way.x, link.way.y); }

  /// Of least absolute misfits, so that steps do not tilt it.
  [[nodiscard]] Point slope_of(std::span<const std::size_t> links, Point slope) const {
    for (int round = 0; round < 8; ++round) {
      double xx = 0, xy = 0, yy = 0, xz = 0, yz = 0;
      for (const std::size_t l : links) {
        const auto [x, y, z] = links_[l].way * (1 / run_of(links_[l]));
        const double rest = z - slope.x * x - slope.y * y, weight = 1 / std::hypot(rest, 1e-3);
        xx += weight * x * x, xy += weight * x * y, yy += weight * y * y;
        xz += weight * x * rest, yz += weight * y * rest;
      }
      const double held = 1e-2 * (xx + yy) + 1e-12, determinant = (xx + held) * (yy + held) - xy * xy;
      slope = slope + Point{xz * (yy + held) - yz * xy, yz * (xx + held) - xz * xy, 0} * (1 / determinant);
    }
    return slope;
  }

  void find_steps() {
    std::vector<std::vector<std::size_t>> at(places_.size());
    std::vector<std::size_t> near;
    for (std::size_t l = 0; l < links_.size(); ++l) {
      at[links_[l].from].push_back(l);
      at[links_[l].to].push_back(l);
      near.push_back(l);
    }
    const Point overall = slope_of(near, {});
    std::vector<Point> slopes;
    for (const auto& round : round_) {
      near.clear();
      for (const std::size_t j : round) near.insert(near.end(), at[j].begin(), at[j].end());
      slopes.push_back(slope_of(near, overall));
    }
    std::vector<double> sizes;
    for (MarkerLink& link : links_) {
      link.misfit = link.way.z - dot(link.way, slopes[link.from] + slopes[link.to]) / 2;
      sizes.push_back(std::abs(link.misfit) / run_of(link));
    }
    const double limit =
        std::max(min_step_slope, clear_step * sorted_quantile(sorted_values(std::move(sizes)), 0.5));
    for (MarkerLink& link : links_) link.steps = std::abs(link.misfit) > limit * run_of(link);
  }

  /// The best stretch of the line from a step to a place, of the links that step the same way.
  [[nodiscard]] StepLine along(const MarkerLink& start, const Point& towards) const {
    const Point origin = middle_of(start), way{towards.x - origin.x, towards.y - origin.y, 0};
    const Point across = Point{-way.y, way.x, 0} * start.misfit * dot({-way.y, way.x, 0}, start.way);
    std::vector<MarkerLink> crossed;
    for (const MarkerLink& link : links_) {
      const double from = dot(places_[link.from] - origin, across),
                   to = dot(places_[link.to] - origin, across);
      if (from * to >= 0) continue;
      crossed.push_back(from < 0 ? link
                                 : MarkerLink{link.to, link.from, link.way * -1, -link.misfit, link.steps});
    }
    std::ranges::stable_sort(crossed, {}, [&](const MarkerLink& link) { return dot(middle_of(link), way); });
    StepLine best, stretch;
    for (const MarkerLink& link : crossed) {
      const bool agrees = link.steps && link.misfit > 0;
      stretch.score += agrees ? 1 : -1;
      if (agrees) stretch.links.push_back(link);
      if (stretch.score <= 0) stretch = {};
      if (stretch.score > best.score) best = stretch;
    }
    // One hole that is logged wrongly steps against all its neighbours.
    std::set<std::size_t> lower, upper;
    for (const MarkerLink& link : best.links) lower.insert(link.from), upper.insert(link.to);
    return std::min(lower.size(), upper.size()) < 4 ? StepLine{} : best;
  }

  std::vector<Point> places_;
  std::vector<std::vector<std::size_t>> round_;
  std::vector<MarkerLink> links_;
};

struct SuggestedFault {
  int score;
  Point from, to;  ///< as they lie today
  Point upwards;   ///< from the lower side to the higher, as far as the holes are apart
  double step;
  std::array<int, 2> rocks;

  [[nodiscard]] bool repeats(const SuggestedFault& other) const {
    const Point middle = (from + to) * 0.5, way = other.to - other.from;
    const Point beside =
        other.from + way * std::clamp(dot(middle - other.from, way) / squared_norm(way), 0.0, 1.0);
    const Point apart = middle - beside;
    return dot(upwards, other.upwards) > 0 &&
           std::hypot(apart.x, apart.y) < 2 * norm(other.upwards) + 2 * std::abs(apart.z);
  }
};

void add_suggestions(std::span<const Marker> markers, std::span<const Point> restored,
                     std::vector<SuggestedFault>& found) {
  std::vector<Piercing> piercings(markers.size());
  for (std::size_t i = 0; i < markers.size(); ++i) piercings[i] = {restored[i], markers[i].normal};
  const PlaneFrame frame = reference_plane({&piercings, 1});
  std::vector<Point> local(restored.size());
  std::ranges::transform(restored, local.begin(), [&](const Point& each) { return frame.local(each); });
  SurfaceSteps steps(std::move(local));
  for (std::size_t n = 0; n < max_suggestions; ++n) {
    const auto [score, links] = steps.next();
    if (score < min_stepping_pairs) return;
    const auto middle = [&](const MarkerLink& link) {
      return (markers[link.from].place + markers[link.to].place) * 0.5;
    };
    std::vector<double> rises;
    Point upwards;
    for (const MarkerLink& link : links) {
      rises.push_back(link.misfit);
      upwards = upwards + (markers[link.to].place - markers[link.from].place) *
                              (1.0 / static_cast<double>(links.size()));
    }
    upwards = Point{upwards.x, upwards.y, 0} * (frame.pole().z < 0 ? -1 : 1);
    found.push_back({score, middle(links.front()), middle(links.back()), upwards,
                     sorted_quantile(sorted_values(std::move(rises)), 0.5), markers[0].rocks});
  }
}

}  // namespace

void suggest_faults(const Drillholes& drilling, const Geology& fitted, const FaultNetwork* faults,
                    Progress& progress) {
  if (std::ranges::none_of(fitted.events, &GeologicalEvent::is_walled) ||
      std::ranges::any_of(fitted.faults, &FaultEvent::independent))
    return;
  const auto& names = drilling.samples.category_names;
  const std::vector<bool> walled = fitted.walled(names);
  // A sheet's two walls are two surfaces, and the base of a cover may have been cut into steps.
  std::map<std::pair<int, bool>, std::vector<Marker>> surfaces;
  const auto cover = likely_cover(drilling);
  const double spacing = faults == nullptr ? 0 : hole_spacing(drilling);
  for (const Marker& each : markers_of(drilling, {})) {
    if ((walled[each.rocks[0]] || walled[each.rocks[1]]) &&
        std::ranges::count(each.rocks, cover ? static_cast<int>(*cover) : no_category) == 0 &&
        (faults == nullptr || faults_at(*faults, each.place, spacing).none()))
      surfaces[{each.surface, each.normal.z > 0}].push_back(each);
  }
  std::vector<SuggestedFault> found;
  for (auto& [key, markers] : surfaces) {
    std::map<int, int> counts;
    for (const Marker& each : markers) ++counts[each.hole];
    const std::size_t repeated =
        std::erase_if(markers, [&](const Marker& each) { return counts[each.hole] > 1; });
    if (repeated > markers.size() || std::ssize(markers) < 2 * min_stepping_pairs) continue;
    const std::size_t count = std::min(fitted.faults_after(names[markers[0].rocks[0]]),
                                       fitted.faults_after(names[markers[0].rocks[1]]));
    std::vector<Point> restored(markers.size());
    std::ranges::transform(markers, restored.begin(), [&](const Marker& each) {
      return count > 0 ? faults->restore(each.place, count).place : each.place;
    });
    add_suggestions(markers, restored, found);
  }
  std::ranges::stable_sort(found, std::greater{}, &SuggestedFault::score);
  std::vector<SuggestedFault> said;
  for (const SuggestedFault& each : found) {
    if (said.size() == max_suggestions ||
        std::ranges::any_of(said, [&](const SuggestedFault& other) { return each.repeats(other); }))
      continue;
    said.push_back(each);
    const int decimals =
        std::max(0, 2 - static_cast<int>(std::floor(std::log10(norm(each.to - each.from) + 1e-9))));
    const auto text = [&](const Point& p) {
      return fmt::format("({1:.{0}f}, {2:.{0}f}, {3:.{0}f})", decimals, p.x, p.y, p.z);
    };
    progress.warn(fmt::format(
        "The contact of \"{}\" and \"{}\" steps by about {} along a line from {} to {}, which no given fault "
        "explains. If a fault passes there, give those two places and its dip in --faults.",
        names[each.rocks[0]], names[each.rocks[1]],
        with_symbol(fmt::format("{}", round_to_digits(each.step, 2)), drilling.samples.units.length_symbol()),
        text(each.from), text(each.to)));
  }
}

}  // namespace isolith
