#include "uncertainty/model/boundary_samples.h"

#include "base/text.h"

namespace isolith {
namespace {

/// The anisotropy that the model was given, or else that of the heaviest member in some categories' blends.
std::optional<Anisotropy> anisotropy_in_model(const ModelledRocks& rocks, std::span<const int> categories) {
  const Geology& geology = rocks.model.fitted.geology();
  if (geology.published) return geology.published->anisotropy;
  const auto blends = geology.blends(rocks.samples.category_names);
  std::optional<Anisotropy> found;
  double heaviest = 0;
  for (const int k : categories) {
    if (!blends[k].has_members()) continue;
    const Structure& member = blends[k].main_member();
    if (member.contribution <= heaviest) continue;
    heaviest = member.contribution;
    found = member.anisotropy;
  }
  return found;
}

std::vector<std::size_t> needed_samples(const BoundarySamples& boundary, const Drillholes& drilling) {
  const Samples& samples = boundary.samples;
  const Metric metric = boundary.shape.metric();
  std::vector<std::size_t> needed;
  for (const Drillhole& drilled : drilling.holes) {
    const std::vector<SampleDepth>& hole = drilled.samples;
    const auto starts_run = [&](std::size_t j) {
      return j == 0 || j == hole.size() ||
             samples.categories[hole[j - 1].sample] != samples.categories[hole[j].sample];
    };
    for (std::size_t j = 0; j < hole.size(); ++j) {
      const std::size_t i = hole[j].sample;
      if (starts_run(j) || starts_run(j + 1) ||
          2 * norm(metric(samples.points[i] - samples.points[needed.back()])) >
              std::abs(boundary.distances[needed.back()]))
        needed.push_back(i);
    }
  }
  return needed;
}

}  // namespace

Variogram BoundarySamples::shaped(Variogram isotropic) const {
  for (Structure& each : isotropic.structures) {
    const double range = each.anisotropy.ranges[0];
    each.anisotropy = shape;
    for (double& along : each.anisotropy.ranges) along = round_to_digits(along * range, 3);
  }
  return isotropic;
}

BoundarySamples boundary_samples(const ModelledRocks& rocks, std::span<const int> inside,
                                 std::span<const int> outside) {
  const Samples& all = rocks.samples;
  std::vector<int> sides(all.category_names.size(), no_category);
  for (const int k : inside) sides[k] = BoundarySamples::inside;
  for (const int k : outside) sides[k] = BoundarySamples::outside;
  BoundarySamples boundary{};
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (sides[all.categories[i]] != no_category) boundary.rows.push_back(i);
  }
  const Drillholes sided = rocks.drilling().regrouped(sides, {"inside", "outside"});
  Samples& samples = boundary.samples = sided.samples;
  samples.holes = sided.hole_of;
  // The side of fewer categories gives the shape. The oldest rock has none of its own.
  if (outside.size() < inside.size()) std::swap(inside, outside);
  const auto own = anisotropy_in_model(rocks, inside);
  boundary.shape = own.value_or(anisotropy_in_model(rocks, outside).value_or(Anisotropy{})).shape();
  boundary.distances = signed_distances(samples, boundary.shape).column(BoundarySamples::inside);
  boundary.needed = needed_samples(boundary, sided);
  return boundary;
}

}  // namespace isolith
