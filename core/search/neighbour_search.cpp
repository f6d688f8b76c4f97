#include "search/neighbour_search.h"

#include <stdexcept>

#include "base/error.h"
#include "search/limited_search.h"
#include "search/nearest_samples.h"

namespace isolith {
namespace {

Anisotropy search_ellipsoid(const SearchOptions& options, const Anisotropy& continuity) {
  if (!options.radius) return continuity.shape();
  if (options.radius->has_angles) return options.radius->ellipsoid;
  return {options.radius->ellipsoid.ranges, continuity.angles};
}

void check_search(const SearchOptions& options, bool has_holes) {
  check_options(options);
  if (options.min_samples > options.max_samples) {
    throw ParameterError("min-samples", fmt::format("{} is more than the {} of --max-samples.",
                                                    options.min_samples, options.max_samples));
  }
  if (options.max_per_octant > 0 && options.min_samples > 8 * options.max_per_octant) {
    throw ParameterError("min-samples", fmt::format("{} is more than eight octants of {} can hold.",
                                                    options.min_samples, options.max_per_octant));
  }
  if (options.max_per_hole > 0 && !has_holes) {
    throw ParameterError("max-per-hole", "the samples have no hole names; name their column with --hole.");
  }
}

}  // namespace

NeighbourSearch::NeighbourSearch(std::span<const Point> points, std::span<const int> holes,
                                 const SearchOptions& options, const Anisotropy& continuity)
    : options_(options),
      ellipsoid_(search_ellipsoid(options, continuity)),
      // A sphere is left unturned and unscaled, so that equal distances stay exactly equal.
      metric_(ellipsoid_.is_isotropic() && options.max_per_octant + options.min_octants == 0
                  ? Metric{}
                  : ellipsoid_.shape().metric()),
      reach_(reach_of(options)),
      origin_(points.empty() ? Point{} : points.front()),
      index_(metric_(points, origin_)) {
  check_search(options, !holes.empty() || points.empty());
  if (options.max_per_octant > 0 || options.max_per_hole > 0)
    limited_ = std::make_shared<const LimitedSearch>(index_.points(), holes, options);
}

Neighbours NeighbourSearch::find(std::span<const Point> places, std::span<const int> left_out) const {
  if (!left_out.empty() && options_.max_per_hole == 0)
    throw std::logic_error("only a search with a limit for each hole can leave one out");
  const auto local = metric_(places, origin_);
  if (limited_) return limited_->find(local, {}, left_out);
  Neighbours found =
      Neighbours::none(places.size(), std::min<std::size_t>(options_.max_samples, index_.points().size()));
  if (found.indices.empty()) return found;
  find_nearest_samples(index_, local, reach_, found);
  for (std::size_t place = 0; place < places.size(); ++place) {
    unsigned octants = 0;
    if (options_.min_octants > 0) {
      for (const auto sample : found.of(place))
        octants |= 1U << octant_of(index_.points()[sample] - local[place]);
    }
    if (!meets_minimums(options_, found.counts[place], octants)) found.counts[place] = 0;
  }
  return found;
}

}  // namespace isolith
