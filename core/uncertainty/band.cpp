#include "uncertainty/band.h"

#include <fmt/format.h>

#include "base/text.h"
#include "interpolation/surfaces/topography.h"
#include "simulation/summaries/value_summary.h"
#include "uncertainty/c_choice.h"

namespace isolith {
namespace {

/// Half the lead of the outside's least distance over the inside's, so that the signs at all the splits give
/// the category of least distance.
double split_distance(std::span<const double> distances, const Hierarchy::Split& split) {
  const auto minimum = [&](const Hierarchy::Side& side) {
    double found = Box::far;
    for (const int k : side.categories) found = std::min(found, distances[k]);
    return found;
  };
  return (minimum(split.inside) - minimum(split.outside)) / 2;
}

FieldTable kriged_signs(const BoundarySamples& boundary, const Targets& places, Progress& progress) {
  if (places.size() == 0) return {};
  const Samples needed = boundary.samples.subset(boundary.needed);
  FieldTable signs(needed.size(), 1);
  for (std::size_t i = 0; i < needed.size(); ++i) signs(i, 0) = 2 * needed.categories[i] - 1;
  const InterpolationOptions global{.interpolator = Interpolator::global,
                                    .variogram = Variogram{0, {{Shape::linear, 1, boundary.shape}}},
                                    .tolerance = 1e-3};
  Progress quiet(cancel_only(progress));
  return krige(needed, signs, places, {.interpolation = global, .no_variance = true}, quiet).values;
}

/// A distance changes by 1 for each unit of length, which gives it a semivariance of h² / 6 near the origin.
/// The Gaussian model's is 3 σ² h² / a².
Variogram continuity_of(const BoundarySamples& boundary) {
  const std::vector<float> distances(boundary.distances.begin(), boundary.distances.end());
  const double range = std::sqrt(18 * moments_of(distances).variance);
  return boundary.shaped({0, {{Shape::gaussian, 1, Anisotropy::sphere(range)}}});
}

/// `reached` are the targets that the splits above may send to this one.
Band::Part part_of_band(const ModelledRocks& rocks, const Hierarchy::Split& split,
                        const BoundarySamples& boundary, double c, const std::vector<bool>& reached,
                        Progress& progress) {
  Band::Part part{reached, reached, {}, continuity_of(boundary)};
  const auto distance = [&](std::size_t i) { return split_distance(rocks.model.distances.row(i), split); };
  for (std::size_t i = 0; i < reached.size(); ++i) {
    part.inside[i] = distance(i) < 0;
    part.within[i] = reached[i] && std::abs(distance(i)) < 2 * c;
  }
  const FieldTable signs = kriged_signs(boundary, some_targets(rocks.targets, part.within), progress);
  for (std::size_t i = 0, row = 0; i < reached.size(); ++i) {
    if (!part.within[i]) continue;
    // Held to the samples' own range, the signs cannot overturn the model outside the band.
    const double modified = distance(i) + c * std::clamp(signs(row++, 0), -1.0, 1.0);
    part.within[i] = std::abs(modified) < c;
    if (part.within[i]) part.inside_share.push_back((c - modified) / (2 * c));
  }
  return part;
}

void fill_band(const ModelledRocks& rocks, std::span<const BoundarySamples> boundaries, double c, Band& band,
               Progress& progress) {
  const auto& splits = band.hierarchy.splits;
  const std::size_t count = rocks.targets.size();
  std::vector reached(splits.size(), std::vector<bool>(count));
  for (std::size_t i = 0; i < count; ++i) reached.back()[i] = !std::isnan(rocks.model.distances(i, 0));
  band.parts.resize(splits.size());
  band.zone.assign(count, false);
  progress.start("Finding the band", splits.size());
  for (std::size_t s = splits.size(); s-- > 0; progress.advance()) {
    const auto& part = band.parts[s] = part_of_band(rocks, splits[s], boundaries[s], c, reached[s], progress);
    const auto inner = splits[s].inside.split, outer = splits[s].outside.split;
    for (std::size_t i = 0; i < count; ++i) {
      if (!reached[s][i]) continue;
      if (part.within[i]) band.zone[i] = true;
      if (inner) reached[*inner][i] = part.within[i] || part.inside[i];
      if (outer) reached[*outer][i] = part.within[i] || !part.inside[i];
    }
  }
}

}  // namespace

Parameters parameters_of(BandOptions& options) {
  return {
      parameter("c-parameter", options.c_parameter,
                {.help = "Half the width of the band in which boundaries move, measured as the model's "
                         "distances are; 0 gives the model itself. Calibrated by jackknife by default",
                 .syntax = "C",
                 .unit = "coordinate units",
                 .limits = {.minimum = 0, .maximum = 1e12}}),
      parameter("misclassification", options.misclassification,
                {.help = "How much left-out core the calibrated band may put on the wrong side. By "
                         "default 2.5, or half of that at C = 0 if this is less",
                 .syntax = "PERCENT",
                 .limits = {.minimum = 0, .maximum = 100}}),
      parameter("hierarchy", options.hierarchy,
                {.help = "How the categories part in twos, as in \"dyke,(ore,(oxide,fresh))\". By default "
                         "those that touch most are parted last",
                 .syntax = "TREE"})};
}

Band find_band(const ModelledRocks& rocks, const BandOptions& options, Progress& progress) {
  check_options(options);
  const auto& names = rocks.samples.category_names;
  const bool built = options.hierarchy.empty();
  Band band{options, built ? build_hierarchy(rocks.samples) : Hierarchy::parse(options.hierarchy, names)};
  band.chosen.hierarchy = band.hierarchy.text(names);
  if (built && names.size() > 2) {
    progress.note(fmt::format("Chose --hierarchy \"{}\", from which rocks touch.", band.chosen.hierarchy));
  }
  const std::vector<int>& holes = rocks.drilling().hole_of;
  std::vector<BoundarySamples> boundaries;
  boundaries.reserve(band.hierarchy.splits.size());
  for (const auto& split : band.hierarchy.splits)
    boundaries.push_back(boundary_samples(rocks, split.inside.categories, split.outside.categories));
  if (options.c_parameter && options.misclassification)
    progress.warn("--misclassification has no effect when --c-parameter is given.");
  double c = options.c_parameter.value_or(0);
  if (!options.c_parameter) {
    const Jackknife& jackknife = band.jackknife.emplace(rocks.samples, holes, boundaries, progress);
    warn_of_few_holes(rocks.samples, holes, progress);
    band.chosen.c_parameter = c = choose_c(jackknife, options.misclassification, boundaries, progress);
  }
  fill_band(rocks, boundaries, c, band, progress);
  return band;
}

}  // namespace isolith
