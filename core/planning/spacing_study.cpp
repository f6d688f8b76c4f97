#include "planning/spacing_study.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "planning/planned_hole.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

constexpr double usual_periods = 10, max_periods = 200, max_pattern_holes = 20'000;

double rock_at(const PlaceCloud& cloud, std::size_t i) { return cloud.volumes[i] * cloud.probabilities[i]; }

/// Cuts a box into so many that hold equal rock, each time across the axis along which that is most spread.
void cut_periods(const PlaceCloud& cloud, std::span<std::size_t> rows, Box box, int count,
                 std::vector<Box>& periods) {
  if (count == 1 || rows.size() < 2) return periods.push_back(box);
  const Point origin = cloud.places[rows[0]];
  double total = 0;
  Point sum, squares, spread;
  for (const std::size_t i : rows) {
    const Point h = cloud.places[i] - origin;
    total += rock_at(cloud, i);
    sum = sum + h * rock_at(cloud, i);
    squares = squares + Point{h.x * h.x, h.y * h.y, h.z * h.z} * rock_at(cloud, i);
  }
  for (std::size_t axis = 0; axis < 3; ++axis) spread[axis] = squares[axis] * total - sum[axis] * sum[axis];
  const std::size_t axis = Box{{}, spread}.longest_axis();
  std::ranges::stable_sort(rows, {}, [&](std::size_t i) { return cloud.places[i][axis]; });
  const int lower = count / 2;
  std::size_t middle = 0;
  for (double left = total * lower / count; middle + 1 < rows.size() && left > 0; ++middle)
    left -= rock_at(cloud, rows[middle]);
  Box above = box;
  box.high[axis] = above.low[axis] = cloud.places[rows[middle]][axis];
  cut_periods(cloud, rows.first(middle), box, lower, periods);
  cut_periods(cloud, rows.subspan(middle), above, count - lower, periods);
}

/// The share of a box round a place that lies in a period.
double share_in(const Box& period, const Point& place, const Point& sides) {
  double share = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto below = [&](double face) {
      return sides[axis] > 0      ? std::clamp((face - place[axis]) / sides[axis] + 0.5, 0.0, 1.0)
             : face > place[axis] ? 1.0
                                  : 0.0;
    };
    share *= below(period.high[axis]) - below(period.low[axis]);
  }
  return share;
}

void add_to_periods(PlaceSums& sums, std::span<const Box> periods, const Point& place, const Point& sides,
                    double volume) {
  for (std::uint32_t k = 0; k < periods.size(); ++k) {
    if (const double share = share_in(periods[k], place, sides); share > 0)
      sums.terms.push_back(
          {static_cast<std::uint32_t>(sums.places.size()), k, static_cast<float>(share * volume)});
  }
  sums.places.push_back(place);
  sums.sums = periods.size();
}

/// The way that most holes point, or straight down if they point all ways.
std::vector<double> usual_direction(const Drillholes& drilling) {
  Point sum;
  for (const Drillhole& hole : drilling.holes)
    sum = sum + hole.trace.direction(hole.samples[hole.samples.size() / 2].depth);
  const auto [azimuth, dip] = hole_angles(sum, 5);
  if (norm(sum) < 0.9 * static_cast<double>(drilling.holes.size()) || dip < 10 || dip == 90) return {0, 90};
  return {azimuth, dip};
}

/// Drills patterns through the realizations.
class PatternDrilling {
 public:
  PatternDrilling(const Prospect& prospect, const PlaceCloud& cloud, const SpacingStudy& study)
      : prospect_(prospect),
        crossing_(cloud),
        periods_(study.periods),
        direction_(hole_direction(study.azimuth, study.dip)),
        box_(bounding_box(cloud.places)) {
    for (const Point& place : cloud.places)
      collars_.add(place + direction_ * ((box_.high.z - place.z) / direction_.z));
  }

  /// The periods as its core gives them, each length of which stands for the prism round it.
  [[nodiscard]] PlaceSums core_of(SpacingStudy::Pattern& pattern, Progress& progress) const {
    const double s = pattern.spacing, length = box_.size().z / -direction_.z;
    const Point counts{std::ceil(collars_.size().x / s), std::ceil(collars_.size().y / s)};
    if (counts.x * counts.y > max_pattern_holes)
      throw ParameterError("spacings", fmt::format("{} would take some {:.0f} holes. Give wider spacings.", s,
                                                   counts.x * counts.y));
    const double step = prospect_.thickness() > 0 ? std::min(s / 6, prospect_.thickness() / 12)
                                                  : std::min(s / 6, length / 40);
    std::vector<Point> places, collars;
    std::vector<double> steps;
    std::vector<std::size_t> holes;
    for (int i = 0; i < counts.x; ++i) {
      for (int j = 0; j < counts.y; ++j) {
        collars.push_back(collars_.centre() + Point{i + 0.5 - counts.x / 2, j + 0.5 - counts.y / 2} * s);
        const CloudCrossing::Core core = crossing_.along(collars.back(), direction_, length, step, 300);
        for (const double depth : core.depths) places.push_back(collars.back() + direction_ * depth);
        steps.resize(places.size(), core.step);
        holes.resize(places.size(), collars.size() - 1);
      }
    }
    const std::vector<bool> inside = prospect_.holds(Targets(places), progress);
    const std::vector<double> ground = prospect_.ground_over(Targets(collars));
    const Point sides{s, s, s * std::min(1.0, std::hypot(direction_.x, direction_.y) / -direction_.z)};
    std::vector<double> lengths(collars.size());
    PlaceSums sums{.sums = periods_.size()};
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!inside[i]) continue;
      add_to_periods(sums, periods_, places[i], sides, s * s * -direction_.z * steps[i]);
      sums.cores.push_back(steps[i]);
      lengths[holes[i]] = std::max(steps[i], (places[i].z - ground[holes[i]]) / direction_.z);
    }
    pattern.holes = lengths.size() - std::ranges::count(lengths, 0.0);
    pattern.length = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    return sums;
  }

 private:
  const Prospect& prospect_;
  CloudCrossing crossing_;
  std::span<const Box> periods_;
  Point direction_;
  Box box_, collars_;
};

/// What is left of the periods' spread once each is estimated from its core, if there is any.
double precision_of(const DrawnFigures& truth, const DrawnFigures* core) {
  double squares = 0, count = 0;
  for (std::size_t k = 0; k < truth.rows(); ++k) {
    const std::vector<double> own = truth.figure(k);
    if (ensemble_mean(own) <= 0) continue;
    const double explained = core ? explained_share(own, std::array{core->figure(k)}) : 0;
    squares += (1 - explained) * ensemble_variance(own) / std::pow(ensemble_mean(own), 2);
    ++count;
  }
  return count > 0 ? normal_quantile(0.95) * std::sqrt(squares / count) : no_data;
}

}  // namespace

Parameters parameters_of(SpacingOptions& options) {
  return {parameter("production", options.production,
                    {.help = "Study drill spacings, for a production period of so much rock. With --spacings "
                             "alone it is a tenth of the rock",
                     .syntax = "AMOUNT",
                     .unit = "tonnes, or a volume if there is no density",
                     .limits = positive}),
          parameter("spacings", options.spacings,
                    {.help = "Study these spacings of a square pattern. With --production alone they are "
                             "from a third of today's to 1.5 times it",
                     .syntax = "S,...",
                     .unit = "coordinate units",
                     .limits = positive}),
          parameter("pattern", options.pattern,
                    {.help = "The azimuth and the dip of that pattern's holes. By default those of most "
                             "holes so far, or else vertical",
                     .syntax = "AZIMUTH,DIP",
                     .unit = "degrees",
                     .limits = {0, 360}})};
}

std::optional<double> SpacingStudy::enough() const {
  for (std::size_t k = 0; k < patterns.size(); ++k) {
    const Pattern& met = patterns[k];
    if (!(met.worst() <= wanted_precision)) continue;
    if (k < 2) return k == 0 ? Box::far : met.spacing;
    const Pattern& wider = patterns[k - 1];
    return round_to_digits(std::lerp(met.spacing, wider.spacing,
                                     (wanted_precision - met.worst()) / (wider.worst() - met.worst())),
                           2);
  }
  return std::nullopt;
}

SpacingStudy study_spacings(const Prospect& prospect, const RockCloud& cloud, const ProspectDraws& draws,
                            const SpacingOptions& options, double mass_per_volume, Progress& progress) {
  const std::vector<double> angles =
      options.pattern.empty() ? usual_direction(prospect.drilling()) : options.pattern;
  if (angles.size() != 2 || angles[1] < 10 || angles[1] > 90)
    throw ParameterError("pattern", "takes an azimuth, and a dip of 10 to 90 degrees.");
  SpacingStudy study{.azimuth = angles[0], .dip = angles[1]};
  const PlaceCloud all = cloud.all();
  const double total =
      std::inner_product(all.volumes.begin(), all.volumes.end(), all.probabilities.begin(), 0.0);
  const double count = options.production
                           ? std::max(1.0, std::round(total * mass_per_volume / *options.production))
                           : usual_periods;
  if (count > max_periods) {
    throw ParameterError("production", fmt::format("{} has {:.3g} in all, which would be over {} periods. "
                                                   "Give a longer period, or a --pit or --region.",
                                                   prospect.name(), total * mass_per_volume, max_periods));
  }
  std::vector<std::size_t> rows(all.places.size());
  std::iota(rows.begin(), rows.end(), 0);
  cut_periods(all, rows, {Box().high, Box().low}, static_cast<int>(count), study.periods);
  study.period_volume = total / static_cast<double>(study.periods.size());

  std::vector<double> spacings = options.spacings;
  for (const double factor : {1.5, 1.0, 0.7, 0.5, 0.33}) {
    if (options.spacings.empty())
      spacings.push_back(round_to_digits(factor * prospect.spacing().typical(), 2));
  }
  std::ranges::sort(spacings, std::greater{});
  progress.start("Drilling patterns", spacings.size() + 1);
  PlaceSums whole;
  for (std::size_t i = 0; i < all.places.size(); ++i)
    add_to_periods(whole, study.periods, all.places[i], {}, all.volumes[i]);
  const ProspectDraws::Sums truth = draws.sums(whole, progress);
  study.patterns.push_back(
      {.tonnes = precision_of(truth.rock, nullptr), .metal = precision_of(truth.metal, nullptr)});
  const PatternDrilling drilling(prospect, all, study);
  for (const double spacing : spacings) {
    progress.advance();
    SpacingStudy::Pattern& pattern = study.patterns.emplace_back(SpacingStudy::Pattern{spacing});
    const ProspectDraws::Sums core = draws.sums(drilling.core_of(pattern, progress), progress);
    pattern.tonnes = precision_of(truth.rock, &core.rock);
    pattern.metal = precision_of(truth.metal, &core.metal);
  }
  return study;
}

}  // namespace isolith
