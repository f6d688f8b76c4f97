#include "geology/drilled_shares.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geology/fields/distance_fields.h"
#include "geology/strata/passes.h"
#include "geometry/plane_frame.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

constexpr double min_points = 2000, max_points = 20'000, points_in_the_rarest = 40;
/// A share is far from another beyond this factor, and beyond so many standard deviations of its count.
constexpr double far_factor = 2, far_deviations = 3;

/// Each rock's share of the declustered logs, and of the model between the holes. The second is counted at
/// points beside the core, out to half way to the next hole, so it does not depend on the blocks or on what
/// lies beyond the drilling.
struct DrilledShares {
  std::vector<double> logged, modelled;
  std::size_t points = 0;
};

/// Empty with fewer than two holes.
DrilledShares drilled_shares(const GeologicalModel& model, const Ground& ground, Progress& progress) {
  const Drillholes& drilling = model.drilling();
  const Samples& samples = drilling.samples;
  const auto holes = logged_holes(drilling);
  if (holes.size() < 2) return {};
  const std::vector<double> weights = declustering_weights(samples, choose_declustering_cell(samples.points));
  DrilledShares shares{category_proportions(samples, weights), std::vector<double>(model.rocks().size())};
  const double count =
      std::clamp(points_in_the_rarest / std::ranges::min(shares.logged), min_points, max_points);
  // The disc round a hole has the area of its cell in a square pattern.
  const double radius = hole_spacing(drilling) * std::numbers::inv_sqrtpi;

  std::vector<Point> places;
  double due = 0.5;
  for (const Drillhole* hole : holes) {
    for (const auto& [i, depth] : hole->samples) {
      for (due += weights[i] * count; due >= 1; --due) {
        const auto spread = [n = static_cast<double>(places.size())](double step) {
          return std::fmod(n * step, 1.0);
        };
        const double out = radius * std::sqrt(spread(std::numbers::sqrt2)),
                     turn = 2 * std::numbers::pi * spread(std::numbers::phi);
        const double along =
            samples.lengths.empty() ? 0 : samples.lengths[i] * (spread(std::numbers::sqrt3) - 0.5);
        places.push_back(PlaneFrame(samples.points[i], hole->trace.direction(depth))
                             .world({out * std::cos(turn), out * std::sin(turn), along}));
      }
    }
  }
  if (places.empty()) return {};
  const Targets targets(std::move(places));
  const std::vector<double> elevations = ground ? ground(targets) : std::vector(targets.size(), Box::far);
  const std::vector<int> rocks = classify(model.fields()(targets, progress));
  for (std::size_t i = 0; i < rocks.size(); ++i) {
    if (rocks[i] == no_category || targets[i].z > elevations[i]) continue;
    ++shares.modelled[rocks[i]];
    ++shares.points;
  }
  for (double& share : shares.modelled) share /= std::max(1.0, static_cast<double>(shares.points));
  return shares;
}

}  // namespace

void warn_of_lost_rocks(const GeologicalModel& model, const Ground& ground, Progress& progress) {
  const auto [logged, modelled, points] = drilled_shares(model, ground, progress);
  for (std::size_t k = 0; k < logged.size(); ++k) {
    const auto [less, more] = std::minmax(logged[k], modelled[k]);
    if (more < far_factor * less ||
        more - less <= far_deviations * std::sqrt(more / static_cast<double>(points)))
      continue;
    const std::string& rock = model.rocks()[k];
    const char* const advice =
        modelled[k] > logged[k] ? "It may be spreading too far from its intercepts; --reach-for limits that."
        : model.geology().event_of(rock).is_walled()
            ? "Check its place in the age order, and how many of its intercepts are strays."
            : "It is being lost between the holes. If it forms veins or layers, try --sheet or --series.";
    progress.warn(
        fmt::format("\"{}\" has {:.2g}% of the drilled volume, but {:.2g}% of the declustered logs. {}", rock,
                    100 * modelled[k], 100 * logged[k], advice));
  }
}

}  // namespace isolith
