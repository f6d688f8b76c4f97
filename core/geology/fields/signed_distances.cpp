#include "geology/fields/signed_distances.h"

#include "base/error.h"
#include "base/parallel.h"

namespace isolith {
namespace {

std::vector<PointIndex> index_by_category(const Samples& samples, const std::vector<Point>& points) {
  std::vector<std::vector<Point>> members(samples.category_names.size());
  for (std::size_t i = 0; i < points.size(); ++i) members.at(samples.categories.at(i)).push_back(points[i]);
  std::vector<PointIndex> indices;
  for (std::size_t k = 0; k < members.size(); ++k) {
    if (members[k].empty())
      throw InputError(fmt::format("category \"{}\" has no samples.", samples.category_names[k]));
    indices.emplace_back(std::move(members[k]));
  }
  return indices;
}

}  // namespace

void check_categories(const Samples& samples) {
  const std::size_t count = samples.category_names.size();
  if (count < 2 || samples.size() == 0) {
    throw InputError(fmt::format("{}{}a boundary needs at least two categories, but {}.", samples.source,
                                 samples.source.empty() ? "" : ": ",
                                 count == 1 ? fmt::format("every sample is \"{}\"", samples.category_names[0])
                                            : "there are no samples"));
  }
}

BoundarySearch::BoundarySearch(const Samples& samples, const Anisotropy& metric)
    : categories_(samples.categories) {
  check_categories(samples);
  points_ =
      (metric.is_isotropic() ? Metric{} : metric.shape().metric())(samples.points, samples.points.front());
  indices_ = index_by_category(samples, points_);
}

void BoundarySearch::measure(std::size_t sample, std::span<double> distances) const {
  const std::size_t own = categories_[sample];
  double to_other = Box::far;
  for (std::size_t k = 0; k < indices_.size(); ++k) {
    if (k == own) continue;
    distances[k] = std::sqrt(indices_[k].nearest(points_[sample]).squared_distance);
    to_other = std::min(to_other, distances[k]);
  }
  distances[own] = -to_other;
}

FieldTable signed_distances(const Samples& samples, const Anisotropy& metric) {
  const BoundarySearch search(samples, metric);
  FieldTable distances(samples.size(), samples.category_names.size());
  parallel_for(samples.size(), 512, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) search.measure(i, distances.row(i));
  });
  return distances;
}

Parameters parameters_of(DistanceOptions& options) {
  return {parsed("anisotropy", options.anisotropy,
                 {.help = "The shape in which distances are measured, as in \"4,2,1; 30,-20,0\": three "
                          "relative ranges, then azimuth, dip and rake",
                  .syntax = "RANGES;ANGLES"})};
}

FieldTable signed_distances(const Samples& samples, const DistanceOptions& options) {
  check_options(options);
  return signed_distances(samples, options.anisotropy.value_or(Anisotropy{}));
}

}  // namespace isolith
