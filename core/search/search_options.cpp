#include "search/search_options.h"

#include "base/text.h"

namespace isolith {

SearchRadius SearchRadius::parse(std::string_view text) {
  return {Anisotropy::parse(text), text.find(';') != std::string_view::npos};
}

std::string SearchRadius::text() const {
  if (!has_angles) return Anisotropy{ellipsoid.ranges}.text();
  return numbers_text(ellipsoid.ranges) + "; " + numbers_text(ellipsoid.angles);
}

Parameters parameters_of(SearchOptions& options) {
  constexpr double maximum = 1000;
  return {
      parsed(
          "radius", options.radius,
          {.help = "The search ellipsoid's radii, and after a semicolon its azimuth, dip and rake, which are "
                   "otherwise the variogram's. No limit by default",
           .syntax = "R[,R2,R3]",
           .unit = "coordinate units"}),
      parameter("min-samples", options.min_samples,
                {.help = "With fewer samples than this, a block or point is not estimated",
                 .limits = {1, maximum}}),
      parameter("max-samples", options.max_samples,
                {.help = "The maximum number of samples for one block or point", .limits = {1, maximum}}),
      parameter("max-per-octant", options.max_per_octant,
                {.help = "The maximum number of samples from each octant of the ellipsoid, 0 being no limit",
                 .limits = {0, maximum}}),
      parameter("min-octants", options.min_octants,
                {.help = "With samples in fewer octants than this, a block or point is not estimated",
                 .limits = {0, 8}}),
      parameter(
          "max-per-hole", options.max_per_hole,
          {.help = "The maximum number of samples from one hole, 0 being no limit", .limits = {0, maximum}}),
  };
}

}  // namespace isolith
