#include "geology/strata/sheet_fit.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "geology/strata/barren_holes.h"
#include "geology/strata/reference_plane.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

PlaneFrame own_frame(std::span<const Pass> passes) {
  std::vector<Piercing> places;
  for (const Pass& pass : passes) places.push_back({pass.middle(), pass.direction()});
  const PlaneFrame frame = reference_plane({&places, 1});
  return levelled({frame.world({}), frame.pole() * (frame.pole().z < 0 ? -1 : 1)}, tuning::level_sheet_dip);
}

std::vector<PlaneDatum> middles_in(const PlaneFrame& frame, std::span<const Pass> passes) {
  std::vector<PlaneDatum> data;
  for (const Pass& pass : passes)
    data.push_back({frame.local(pass.middle()), PlaneDatum::Kind::equal, pass.hole});
  return data;
}

std::vector<Point> middles_of(std::span<const Pass> passes) {
  std::vector<Point> places(passes.size());
  std::ranges::transform(passes, places.begin(), &Pass::middle);
  return places;
}

/// Each pass's two ends in turn.
std::vector<Point> ends_of(std::span<const Pass> passes) {
  std::vector<Point> places;
  for (const Pass& pass : passes) places.insert(places.end(), pass.ends.begin(), pass.ends.end());
  return places;
}

/// Joins the passes of one hole that are too close along the sheet to be two crossings. What lies between
/// them is internal waste.
void join_across_waste(std::vector<Pass>& passes, const PlaneFrame& frame, double spacing) {
  std::vector<Pass> joined;
  for (const Pass& pass : passes) {
    const Point gap = joined.empty() ? Point{} : frame.turned(pass.ends[0] - joined.back().ends[1]);
    if (joined.empty() || pass.hole < 0 || joined.back().hole != pass.hole ||
        std::hypot(gap.x, gap.y) > std::max(spacing / 2, std::abs(gap.z))) {
      joined.push_back(pass);
    } else {
      joined.back().waste += norm(gap);
      joined.back().ends[1] = pass.ends[1];
      joined.back().on_wall[1] = pass.on_wall[1];
    }
  }
  passes = std::move(joined);
}

/// How far apart its intercepts are, along it.
double spacing_of(const SheetPasses& met, double quantile = 0.5) {
  const PlaneFrame frame = own_frame(met.passes);
  std::vector<Point> places;
  double longest = 1e-3;
  for (std::size_t i = 0; i < met.passes.size(); ++i) {
    const Pass& pass = met.passes[i];
    longest = std::max(longest, norm(pass.ends[1] - pass.ends[0]));
    if (pass.hole >= 0 && (i == 0 || met.passes[i - 1].hole != pass.hole))
      places.push_back(frame.local(pass.middle()));
  }
  return spacing_on_plane(std::move(places), tuning::lens_aspect * longest, quantile);
}

class SheetFitter {
 public:
  SheetFitter(SheetPasses met, const SheetSetting& setting)
      : met_(std::move(met)), setting_(setting), spacing_(spacing_of(met_)) {
    join_across_waste(met_.passes, own_frame(met_.passes), spacing_);
  }

  Sheet fit() {
    Sheet sheet = through_middles();
    for (Pass& pass : met_.passes) {
      if (std::abs(dot(pass.direction(), sheet.frame.pole())) < tuning::grazing_cosine) pass.on_wall = {};
    }
    fit_widths(sheet, {});
    place_partial_passes(sheet);
    std::vector<PlaneDatum> barren =
        barren_holes(sheet, met_, setting_.holes, setting_.younger, spacing_).crossings;
    for (const Sheet& other : setting_.earlier) end_on(other, sheet, barren);
    for (PlaneDatum& datum : barren) datum.place.z = 0;
    fit_widths(sheet, std::move(barren));
    lift_walls(sheet);
    return sheet;
  }

 private:
  /// The nearest earlier sheets that are about parallel.
  [[nodiscard]] std::vector<const Sheet*> neighbours(const PlaneFrame& frame) const {
    const std::vector<Point> places = middles_of(met_.passes);
    std::vector<std::pair<double, const Sheet*>> found;
    for (const Sheet& other : setting_.earlier) {
      if (std::abs(dot(other.frame.pole(), frame.pole())) < std::cos(radians(tuning::parallel_angle)))
        continue;
      Plan plan(other.frame, places);
      double distance = 0;
      for (std::size_t i = 0; i < places.size(); ++i)
        distance += std::abs(plan.height_over(*other.middle, i)) +
                    other.outline.distance(plan.columns()[plan.column_of(i)]);
      found.emplace_back(distance, &other);
    }
    std::ranges::sort(found);
    std::vector<const Sheet*> nearest;
    for (std::size_t i = 0; i < std::min<std::size_t>(2, found.size()); ++i)
      nearest.push_back(found[i].second);
    return nearest;
  }

  [[nodiscard]] Sheet through_middles() const {
    PlaneFrame frame = own_frame(met_.passes);
    Horizons parents = ground_as_parent(frame, setting_.ground);
    std::shared_ptr<const Horizon> middle;
    if (const auto near = neighbours(frame); !near.empty()) {
      const PlaneFrame& shared = near[0]->frame;
      Horizons theirs = ground_as_parent(shared, setting_.ground);
      for (const Sheet* other : near) {
        if (other->frame == shared) theirs.push_back(other->middle);
      }
      auto following = fit_horizon(shared, middles_in(shared, met_.passes), spacing_, theirs);
      if (following->parent) {
        frame = shared;
        middle = std::move(following);
      }
    }
    if (!middle) middle = fit_horizon(frame, middles_in(frame, met_.passes), spacing_, parents);
    std::vector<Point> ends = ends_of(met_.passes);
    for (Point& end : ends) end = frame.local(end);
    return {.frame = frame, .outline = Outline(std::move(ends)), .reach = setting_.reach, .middle = middle};
  }

  /// Adds the passes to the data, and fits the thickness.
  void fit_widths(Sheet& sheet, std::vector<PlaneDatum> data) const {
    Plan ends(sheet.frame, ends_of(met_.passes));
    const bool any_whole = std::ranges::any_of(met_.passes, is_whole);
    for (std::size_t i = 0; i < met_.passes.size(); ++i) {
      const Pass& pass = met_.passes[i];
      Point place = sheet.frame.local(pass.middle());
      place.z = std::abs(ends.height_over(*sheet.middle, 2 * i) - ends.height_over(*sheet.middle, 2 * i + 1));
      sheet.thickest = std::max(sheet.thickest, place.z);
      // Internal waste swells the sheet only near its own hole.
      if (pass.waste > 0) place.z *= 1 - pass.waste / norm(pass.ends[1] - pass.ends[0]);
      const bool exact = is_whole(pass) || (!any_whole && pass.hole >= 0);
      data.push_back({place, exact ? PlaneDatum::Kind::equal : PlaneDatum::Kind::at_least, pass.hole});
    }
    sheet.thickness = fit_thickness(data, spacing_);
  }

  /// Fits the middle again, half a thickness from the one wall that a partial pass has, and clear of the
  /// holes that stop short.
  void place_partial_passes(Sheet& sheet) const {
    std::vector<PlaneDatum> data = middles_in(sheet.frame, met_.passes);
    Plan plan(sheet.frame, middles_of(met_.passes));
    bool moved = false;
    for (std::size_t i = 0; i < met_.passes.size(); ++i) {
      const Pass& pass = met_.passes[i];
      if (pass.on_wall[0] == pass.on_wall[1]) continue;
      const double to_wall = sheet.frame.local(pass.ends[pass.on_wall[0] ? 0 : 1]).z - data[i].place.z;
      data[i].place.z -=
          std::copysign(std::max(0.0, plan.at(*sheet.thickness, i) / 2 - std::abs(to_wall)), to_wall);
      moved = true;
    }
    const auto bounds = barren_holes(sheet, met_, setting_.holes, setting_.younger, spacing_).bounds;
    if (!moved && bounds.empty()) return;
    data.insert(data.end(), bounds.begin(), bounds.end());
    const auto& parent = sheet.middle->parent;
    sheet.middle = fit_horizon(sheet.frame, data, spacing_, parent ? Horizons{parent} : Horizons{});
  }

  /// A sheet ends on another if it lies to one side of that, and either follows it or is barren beyond it.
  /// Those barren holes then say nothing of its thickness.
  void end_on(const Sheet& other, Sheet& sheet, std::vector<PlaneDatum>& barren) const {
    std::vector<Point> places = middles_of(met_.passes);
    const std::size_t met = places.size();
    for (const PlaneDatum& each : barren) places.push_back(sheet.frame.world(each.place));
    Plan plan(other.frame, places);
    std::size_t above = 0;
    for (std::size_t i = 0; i < met; ++i) above += plan.height_over(*other.middle, i) > 0 ? 1 : 0;
    if (above > 0 && above < met) return;
    const double side = above > 0 ? 1 : -1;
    std::vector<PlaneDatum> near_side;
    std::size_t beside_it = 0;
    for (std::size_t i = met; i < places.size(); ++i) {
      if (side * plan.height_over(*other.middle, i) > 0) {
        near_side.push_back(barren[i - met]);
      } else if (plan.at(*other.thickness, i) > 0 &&
                 other.outline.distance(other.frame.local(places[i])) < other.reach) {
        ++beside_it;
      }
    }
    if (sheet.middle->parent != other.middle && beside_it < 2) return;
    sheet.endings.push_back({other.frame, other.middle, side});
    barren = std::move(near_side);
  }

  void lift_walls(Sheet& sheet) const {
    Plan plan(sheet.frame, ends_of(met_.passes));
    const Walls walls = sheet.walls(plan);
    std::array<std::vector<PlaneDatum>, 2> lifts;
    for (std::size_t e = 0; e < 2 * met_.passes.size(); ++e) {
      const Pass& pass = met_.passes[e / 2];
      if (!pass.on_wall[e % 2]) continue;
      const bool top = plan.height_over(*sheet.middle, e) > plan.height_over(*sheet.middle, e ^ 1U);
      Point place = plan.columns()[plan.column_of(e)];
      place.z = plan.height(e) - (top ? walls.top : walls.base)[plan.column_of(e)];
      lifts[top ? 0 : 1].push_back({place, PlaneDatum::Kind::equal, pass.hole});
    }
    sheet.lifts = {WallLifts(lifts[0], spacing_ / 2), WallLifts(lifts[1], spacing_ / 2)};
  }

  static bool is_whole(const Pass& pass) { return pass.on_wall[0] && pass.on_wall[1]; }

  SheetPasses met_;
  const SheetSetting& setting_;
  double spacing_;
};

}  // namespace

Sheet fit_sheet(SheetPasses met, const SheetSetting& setting) {
  return SheetFitter(std::move(met), setting).fit();
}

double usual_reach(const SheetPasses& met) {
  const double size = norm(bounding_box(middles_of(met.passes)).size());
  return round_to_digits(std::max(spacing_of(met, tuning::reach_quantile), tuning::reach_over_size * size),
                         2);
}

}  // namespace isolith
