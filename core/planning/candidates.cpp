#include "planning/candidates.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "statistics/even_spread.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

constexpr std::size_t wanted_candidates = 1500, tries_an_aim = 24, holes_an_aim = 5;
/// Drillers are given round angles.
constexpr double angle_step = 5;

class Rig {
 public:
  explicit Rig(const RigLimits& limits) : limits_(limits) {
    if (limits.dips.size() != 2 || limits.dips[0] > limits.dips[1])
      throw ParameterError("dip-range", "takes the flattest dip and then the steepest, as in 50,90.");
    if (!limits.azimuths.empty() && limits.azimuths.size() != 2)
      throw ParameterError("azimuth-range", "takes the first azimuth and the last, clockwise, as in 60,120.");
    if (limits.pads.empty() && limits.dips[1] < 10)
      throw ParameterError("dip-range",
                           "holes from the surface must dip at least 10 degrees. Flatter ones need --pads.");
    if (limits.azimuths.empty()) return;
    first_azimuth_ = limits.azimuths[0];
    sweep_ = limits.azimuths[1] - first_azimuth_ + (limits.azimuths[1] < first_azimuth_ ? 360 : 0);
  }

  /// The angles that a place in the unit square stands for. The steepest dip has a share of its own.
  [[nodiscard]] PlannedHole pointed(const Point& share) const {
    const double flattest = std::max(limits_.dips[0], 10.0), steepest = limits_.dips[1];
    const double dip = std::clamp(rounded(std::lerp(flattest, steepest, 1.15 * share.y)), flattest, steepest);
    const double azimuth =
        std::clamp(rounded(first_azimuth_ + sweep_ * share.x), first_azimuth_, first_azimuth_ + sweep_);
    return {.azimuth = dip == 90 ? first_azimuth_ : std::fmod(azimuth, 360),
            .dip = dip,
            .length = limits_.max_length.value()};
  }

  /// Empty if the rig cannot point so.
  [[nodiscard]] std::optional<PlannedHole> from_pad(const Point& pad, const Point& aim) const {
    auto [azimuth, dip] = hole_angles(aim - pad, 1);
    // A rig of one dip would meet no aim exactly, so it only turns towards it.
    if (limits_.dips[0] == limits_.dips[1]) dip = limits_.dips[0];
    if (dip == 90) azimuth = first_azimuth_;
    if (dip < limits_.dips[0] || dip > limits_.dips[1] ||
        std::fmod(azimuth - first_azimuth_ + 360, 360) > sweep_)
      return std::nullopt;
    return PlannedHole{"", pad, azimuth, dip, limits_.max_length.value()};
  }

 private:
  static double rounded(double angle) { return angle_step * std::round(angle / angle_step); }

  const RigLimits& limits_;
  double first_azimuth_ = 0, sweep_ = 360;
};

/// Moves each collar up its hole, from its aim to the ground, and then to round coordinates.
void collar_on_the_ground(std::vector<PlannedHole>& holes, const Prospect& prospect) {
  std::vector<Point> collars(holes.size());
  const double unit = round_step(prospect.spacing().typical() / 200);
  const auto rounded = [unit](double value) { return round_to_digits(unit * std::round(value / unit), 12); };
  for (int round = 0; round < 8; ++round) {
    std::ranges::transform(holes, collars.begin(), &PlannedHole::collar);
    const std::vector<double> ground = prospect.ground_over(Targets(collars));
    for (std::size_t i = 0; i < holes.size(); ++i) {
      Point& collar = holes[i].collar;
      if (round == 7) {
        collar.z = std::round(ground[i] * 100) / 100;
        continue;
      }
      // Short steps, which settle on a slope too.
      collar = holes[i].at((round == 0 ? 1 : 0.7) * (ground[i] - collar.z) / holes[i].direction().z);
      if (round == 6) collar = {rounded(collar.x), rounded(collar.y), collar.z};
    }
  }
}

/// Whether each hole stays under the ground on its way to its aim, as one that leaves a hillside does not.
std::vector<bool> stay_underground(std::span<const PlannedHole> holes, std::span<const double> depths,
                                   const Prospect& prospect) {
  constexpr std::size_t checks = 6;
  std::vector<Point> places(holes.size() * checks);
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = holes[i / checks].at(depths[i / checks] * static_cast<double>(i % checks + 1) / checks);
  const std::vector<double> ground = prospect.ground_over(Targets(places));
  std::vector under(holes.size(), true);
  for (std::size_t i = 0; i < places.size(); ++i)
    under[i / checks] = under[i / checks] && places[i].z <= ground[i];
  return under;
}

}  // namespace

Parameters parameters_of(RigLimits& limits) {
  return {
      parameter("max-length", limits.max_length,
                {.help = "The maximum length of a hole. By default that of the longest so far",
                 .syntax = "LENGTH",
                 .unit = "coordinate units",
                 .limits = positive}),
      parameter("dip-range", limits.dips,
                {.help = "The flattest dip and the steepest, below the horizontal. Holes from --pads may "
                         "point up, with negative dips",
                 .syntax = "MIN,MAX",
                 .unit = "degrees",
                 .limits = {-90, 90}}),
      parameter("azimuth-range", limits.azimuths,
                {.help = "The first azimuth and the last, clockwise. Any by default",
                 .syntax = "FROM,TO",
                 .unit = "degrees",
                 .limits = {0, 360}}),
      parameter("min-angle", limits.min_angle,
                {.help = "The minimum angle between a hole and the vein, seam or layer that it is aimed at",
                 .unit = "degrees",
                 .limits = {0, 85}})};
}

RockExits::RockExits(const Prospect& prospect, std::span<const PlannedHole> holes, Progress& progress)
    : holes_(holes), max_distance_(sorted_quantile(prospect.hole_lengths(), 0.5)) {
  std::vector<Point> places(holes.size() * steps);
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = holes[i / steps].at(holes[i / steps].length * (static_cast<double>(i % steps) + 0.5) / steps);
  for (const int rock : prospect.domains().at(Targets(std::move(places)), progress))
    in_rock_.push_back(rock == prospect.rock());
}

double RockExits::after(std::size_t hole, double depth) const {
  const double step = holes_[hole].length / steps;
  const auto first = static_cast<std::size_t>(depth / step);
  std::size_t last = first;
  while (last < steps && in_rock_[hole * steps + last]) ++last;
  const double end = step * static_cast<double>(last + 2);
  return last == first || last >= steps || end - depth > max_distance_ ? depth : end;
}

std::vector<PlannedHole> candidate_holes(const Prospect& prospect, std::span<const Point> aims,
                                         const RigLimits& limits) {
  const Rig rig(limits);
  const std::vector<Point> normals = prospect.wall_normals(aims);
  const PointIndex pads(limits.pads);
  std::vector<PlannedHole> tried;
  std::vector<std::size_t> aim_of;
  for (std::size_t a = 0; a < aims.size(); ++a) {
    const auto add = [&](const PlannedHole& hole) {
      if (!normals.empty() &&
          std::abs(dot(normals[a], hole.direction())) < std::sin(radians(limits.min_angle)))
        return;
      tried.push_back(hole);
      aim_of.push_back(a);
    };
    for (std::size_t k = 0; k < tries_an_aim && limits.pads.empty(); ++k) {
      PlannedHole hole = rig.pointed(even_spread(a * tries_an_aim + k));
      hole.collar = aims[a];
      add(hole);
    }
    for (const PointIndex::Hit& pad :
         limits.pads.empty() ? std::vector<PointIndex::Hit>() : pads.nearest(aims[a], tries_an_aim)) {
      if (const auto hole = rig.from_pad(limits.pads[pad.index], aims[a])) add(*hole);
    }
  }
  if (limits.pads.empty() && !tried.empty()) collar_on_the_ground(tried, prospect);
  std::vector<double> depths(tried.size());
  for (std::size_t i = 0; i < tried.size(); ++i)
    depths[i] = dot(aims[aim_of[i]] - tried[i].collar, tried[i].direction());
  const std::vector<bool> under = limits.pads.empty() && !tried.empty()
                                      ? stay_underground(tried, depths, prospect)
                                      : std::vector(tried.size(), true);

  std::vector<PlannedHole> holes;
  std::vector<std::size_t> taken(aims.size());
  std::set<std::array<double, 4>> distinct;
  for (std::size_t i = 0; i < tried.size() && holes.size() < wanted_candidates; ++i) {
    const PlannedHole& hole = tried[i];
    if (!under[i] || depths[i] <= 0 || depths[i] > hole.length || taken[aim_of[i]] == holes_an_aim) continue;
    if (!distinct.insert({hole.collar.x, hole.collar.y, hole.azimuth, hole.dip}).second) continue;
    ++taken[aim_of[i]];
    holes.push_back(hole);
  }
  if (holes.empty()) {
    throw InputError(
        fmt::format("no hole within these limits reaches {}. Allow a greater --max-length, a wider "
                    "--dip-range or --azimuth-range{}{}.",
                    prospect.name(), normals.empty() ? "" : ", a smaller --min-angle",
                    limits.pads.empty() ? "" : ", or other --pads"));
  }
  return holes;
}

}  // namespace isolith
