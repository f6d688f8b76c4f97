#include "estimation/plan/search_passes.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "estimation/data/hole_spacing.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// A search that is more drawn out than this finds the holes of one fence, and streaks the blocks.
constexpr double max_search_ratio = 3;

SearchRadius scaled_radius(SearchRadius radius, double factor, int digits) {
  for (double& range : radius.ellipsoid.ranges) range = round_to_digits(range * factor, digits);
  return radius;
}

/// The variogram's shape, tempered, with the volume of a sphere of radius 1; in a plane, the area of a
/// circle.
SearchRadius unit_search(const Anisotropy& continuity, bool in_a_plane, bool flattened) {
  std::array<double, 3> ranges = continuity.shape().ranges;
  for (double& range : ranges) range = std::max(range, 1 / max_search_ratio);
  // Across a flattened sheet there is nothing but its own walls to stop at.
  if (flattened) ranges[2] = std::min(ranges[0], ranges[1]);
  const double mean =
      in_a_plane ? std::sqrt(ranges[0] * ranges[1]) : std::cbrt(ranges[0] * ranges[1] * ranges[2]);
  return scaled_radius({{ranges}}, 1 / mean, 6);
}

int usual_samples_a_hole(const Samples& samples) {
  std::map<int, double> counts;
  for (const int hole : samples.holes) ++counts[hole];
  std::vector<double> each;
  each.reserve(counts.size());
  for (const auto& hole : counts) each.push_back(hole.second);
  return static_cast<int>(sorted_quantile(sorted_values(std::move(each)), 0.5));
}

}  // namespace

Parameters parameters_of(PassOptions& options) {
  SearchOptions usual;
  const Parameters search = parameters_of(usual);
  const auto limit = [&](const char* name, std::optional<int>& field) {
    return parameter(name, field, find_parameter(search, name).about);
  };
  About radius = find_parameter(search, "radius").about;
  radius.help =
      "The radii of the first search, and after a semicolon its azimuth, dip and rake, which are otherwise "
      "the variogram's. It is the only pass unless --passes is given. By default it follows from the hole "
      "spacing";
  return {parsed("radius", options.radius, radius),
          parameter("passes", options.passes,
                    {.help = "The radius of each pass as a multiple of the first search, such as 1,2,4. "
                             "Blocks beyond the last are not estimated",
                     .syntax = "FACTOR,...",
                     .limits = positive}),
          limit("min-samples", options.min_samples),
          limit("max-samples", options.max_samples),
          limit("max-per-hole", options.max_per_hole),
          limit("max-per-octant", options.max_per_octant),
          limit("min-octants", options.min_octants)};
}

std::vector<SearchOptions> PassOptions::applied_to(std::vector<SearchOptions> searches) const {
  if (min_samples && max_samples && *min_samples > *max_samples)
    throw ParameterError("min-samples", "must not be above --max-samples.");
  if (!std::ranges::is_sorted(passes))
    throw ParameterError("passes", "the multiples must rise, as in 1,2,4.");
  if (const auto first = radius ? radius : searches.front().radius; radius || (first && !passes.empty())) {
    const std::vector<double> factors = passes.empty() ? std::vector{1.0} : passes;
    const SearchOptions last = searches.back();
    searches.resize(factors.size(), last);
    // The last takes whatever it finds.
    searches.back().min_samples = 1;
    for (std::size_t k = 0; k < factors.size(); ++k)
      searches[k].radius = scaled_radius(*first, factors[k] / (radius ? 1 : factors[0]), 10);
  }
  for (SearchOptions& search : searches) {
    if (max_per_hole && search.max_per_hole > 0 && *max_per_hole > 0) {
      // It goes on needing as many holes.
      search.min_samples = (search.min_samples - 1) / search.max_per_hole * *max_per_hole + 1;
    }
    search.max_per_hole = max_per_hole.value_or(search.max_per_hole);
    search.max_per_octant = max_per_octant.value_or(search.max_per_octant);
    search.min_octants = min_octants.value_or(search.min_octants);
    search.max_samples = max_samples.value_or(std::max(search.max_samples, min_samples.value_or(1)));
    search.min_samples = min_samples.value_or(std::min(search.min_samples, search.max_samples));
  }
  return searches;
}

std::vector<SearchOptions> choose_passes(const Samples& samples, const Anisotropy& continuity, bool flattened,
                                         double composites_a_block) {
  const int per_hole = std::min(static_cast<int>(std::clamp(std::round(2 * composites_a_block), 4.0, 8.0)),
                                usual_samples_a_hole(samples));
  const SearchOptions unlimited{.max_samples = std::max(6 * per_hole, 20), .max_per_hole = per_hole};
  const SearchRadius shape =
      unit_search(continuity, flattened || bounding_box(samples.points).size().z == 0, flattened);
  const double spacing = HoleSpacing(samples).typical();
  std::vector<SearchOptions> searches;
  for (const auto& [spacings, holes] : {std::pair(1.5, 3), {2.5, 3}, {4, 2}}) {
    SearchOptions& search = searches.emplace_back(unlimited);
    search.radius = scaled_radius(shape, spacings * spacing, 2);
    search.min_samples = (holes - 1) * per_hole + 1;
  }
  searches.push_back(unlimited);
  return searches;
}

}  // namespace isolith
