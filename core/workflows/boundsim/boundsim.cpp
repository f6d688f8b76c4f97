#include "workflows/boundsim/boundsim.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "geology/extrapolated_part.h"
#include "statistics/declustering.h"
#include "statistics/percentiles.h"
#include "variogram/automatic.h"
#include "workflows/boundsim/spatial_bootstrap.h"

namespace isolith {
namespace {

/// Fitted in the space in which the codes were measured, and so of that shape.
Variogram variogram_of_codes(const Samples& coded, const std::optional<Anisotropy>& anisotropy,
                             Progress& progress) {
  if (!anisotropy || anisotropy->is_isotropic()) return choose_variogram(coded, coded.values, progress);
  const Anisotropy shape = anisotropy->shape();
  Progress quiet;
  Variogram model =
      choose_variogram({.points = shape.metric()(coded.points, coded.points.front())}, coded.values, quiet);
  for (auto& structure : model.structures) {
    const double range = structure.anisotropy.ranges[0];
    structure.anisotropy = shape;
    for (double& each : structure.anisotropy.ranges) each = round_to_digits(each * range, 4);
  }
  for (const auto& doubt : quiet.warnings()) progress.warn(doubt);
  progress.note(fmt::format("Fitted the variogram \"{}\", in the shape of --anisotropy.", model.text()));
  return model;
}

std::vector<double> weights_of_codes(const Samples& coded, bool decluster) {
  if (decluster) return declustering_weights(coded, choose_declustering_cell(coded.points));
  return coded.lengths.empty() ? std::vector(coded.size(), 1.0) : coded.lengths;
}

/// A moving search leaves steps in the body, but a Gaussian structure is too singular to solve at once.
BoundsimOptions::Kriging kriging_for(const Variogram& model, const SearchOptions& search) {
  const bool gaussian = std::ranges::count(model.structures, Shape::gaussian, &Structure::shape) > 0;
  return gaussian || search != SearchOptions{} ? BoundsimOptions::Kriging::local
                                               : BoundsimOptions::Kriging::global;
}

void comment_on_bodies(const BoundsimModel& model, Progress& progress) {
  progress.note(fmt::format(
      "The mean code is {:.4g}. The bootstrap gives {:.4g} for the optimistic body, {:.4g} for the base and "
      "{:.4g} for the pessimistic.",
      model.mean_code, model.means[2], model.means[1], model.means[0]));
  const auto& counts = model.bodies.counts;
  if (model.means[2] < 0) {
    progress.warn(fmt::format(
        "The mean code of the {} body is negative, so far from the samples every block or point is inside "
        "it, and "
        "its volume depends on the grid. --radius leaves such blocks or points out, and --decluster helps "
        "where the drilling favours the body.",
        model.means[0] < 0   ? "pessimistic"
        : model.means[1] < 0 ? "base"
                             : "optimistic"));
  }
  if (counts[1] == 0) {
    progress.warn(
        "The base body holds no block or point. It may lie outside the grid, or be thinner than a block.");
  } else if (!model.chosen.correct_mean && 50 * (counts[2] - counts[0]) < counts[1]) {
    progress.note(
        "The three bodies differ by under 2%, because simple kriging gives the mean little weight here. That "
        "is no proof that the volume is so well known; --correct-mean makes each map honour its mean.");
  }
}

}  // namespace

std::vector<std::string> body_names() { return {"pessimistic", "base", "optimistic"}; }

std::vector<double> NestedBodies::indicator(int body) const {
  std::vector<double> flags(smallest.size(), no_data);
  for (std::size_t i = 0; i < flags.size(); ++i) {
    if (smallest[i] != no_category) flags[i] = smallest[i] <= body ? 1 : 0;
  }
  return flags;
}

Samples inside_and_outside(Samples samples, const std::string& inside) {
  const bool one_name = std::ranges::count(samples.category_names, inside) > 0;
  std::vector<int> side(samples.category_names.size(), 1);
  std::vector<std::string> names = one_name ? std::vector{inside} : split(inside, ",");
  try {
    for (auto& name : names) {
      const int category = samples.category_named(name);
      side[category] = 0;
      name = samples.category_names[category];
    }
  } catch (const InputError& error) {
    throw ParameterError("inside", error.what());
  }
  for (int& category : samples.categories) category = side.at(category);
  if (std::ranges::count(samples.categories, 0) == 0)
    throw ParameterError("inside", fmt::format("name one of {}.", join(samples.category_names, ", ")));
  if (std::ranges::count(samples.categories, 1) == 0)
    throw ParameterError("inside", "every sample is inside, and a boundary needs some outside it too.");
  const std::string name = join(names, "+");
  samples.category_names = {name, name == "outside" ? "other" : "outside"};
  return samples;
}

NestedBodies nested_bodies(const VolumeFunction& function, const std::array<double, 3>& means,
                           std::span<const int> sampled) {
  const std::size_t count = function.estimates.size();
  NestedBodies bodies{FieldTable(count, 3), std::vector(count, no_category)};
  for (std::size_t i = 0; i < count; ++i) {
    int& smallest = bodies.smallest[i];
    if (!std::isnan(function.estimates[i])) smallest = NestedBodies::outside;
    for (int body = 2; body >= 0; --body) {
      bodies.functions(i, body) = function.at(i, means[body]);
      if (bodies.functions(i, body) < 0) smallest = body;
    }
    if (!sampled.empty() && sampled[i] != no_category) smallest = sampled[i] * NestedBodies::outside;
    for (int body = smallest; body >= 0 && body < 3; ++body) ++bodies.counts[body];
  }
  return bodies;
}

BoundsimModel boundsim(const Samples& samples, const Targets& targets, const BoundsimOptions& options,
                       Progress& progress) {
  check_options(options);
  BoundsimModel model{.coded = inside_and_outside(samples, options.inside), .chosen = options};
  Samples& coded = model.coded;
  BoundsimOptions& chosen = model.chosen;
  coded.values = signed_distances(coded, options.distances).column(0);
  model.weights = weights_of_codes(coded, options.decluster);
  model.mean_code =
      std::inner_product(model.weights.begin(), model.weights.end(), coded.values.begin(), 0.0) /
      std::accumulate(model.weights.begin(), model.weights.end(), 0.0);

  const Variogram variogram = options.variogram
                                  ? *options.variogram
                                  : variogram_of_codes(coded, options.distances.anisotropy, progress);
  chosen.variogram = variogram;
  model.bootstrap = bootstrap_means(coded.points, {coded.values, model.weights}, variogram,
                                    options.bootstraps, options.seed, progress);
  for (std::size_t body = 0; body < 3; ++body)
    model.means[body] = sorted_quantile(model.bootstrap, options.quantiles[2 - body]);

  using Kriging = BoundsimOptions::Kriging;
  if (chosen.interpolator == Kriging::automatic) chosen.interpolator = kriging_for(variogram, options.search);
  const auto interpolator =
      chosen.interpolator == Kriging::local ? Interpolator::local : Interpolator::global;
  model.function = krige_volume_function(coded, model.means[1], targets,
                                         {interpolator, variogram, options.search}, progress);
  if (options.correct_mean) model.function = corrected_to_mean(std::move(model.function), coded, targets);
  model.bodies =
      nested_bodies(model.function, model.means,
                    options.assignment.no_assign ? std::vector<int>() : sampled_blocks(coded, targets));
  comment_on_bodies(model, progress);
  if (!chosen.extrapolation_distance) chosen.extrapolation_distance = usual_extrapolation_distance(samples);
  const auto added = count_extrapolated<int>(
      model.bodies.smallest,
      DataDistance(coded.points).flag_beyond(chosen.extrapolation_distance.value_or(0), targets),
      NestedBodies::outside + 1);
  if (!added.empty()) std::partial_sum(added.begin(), added.end() - 1, model.extrapolated.begin());
  return model;
}

BlockModel body_blocks(const BoundsimModel& model, Targets targets, std::vector<bool> ground) {
  const auto names = body_names();
  const auto& sides = model.coded.category_names;
  BlockModel blocks{std::move(targets),
                    {{.name = "category",
                      .codes = model.bodies.smallest,
                      .labels = {sides[0], sides[0], sides[1], sides[1]}}},
                    std::move(ground)};
  for (int body = 0; body < 3; ++body) blocks.columns.push_back({names[body], model.bodies.indicator(body)});
  blocks.add_family("d", model.bodies.functions, names);
  return blocks;
}

}  // namespace isolith
