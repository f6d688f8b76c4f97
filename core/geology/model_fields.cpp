#include "geology/model_fields.h"

#include <memory>

#include "base/error.h"
#include "data/hole_strings.h"
#include "geology/cross_validation/left_out.h"
#include "geology/features/blended_fields.h"
#include "geology/features/recipe_options.h"
#include "geology/fields/extrapolation.h"
#include "geology/fields/field_sum.h"
#include "geology/inference/rock_extent.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

/// Any option of the plain method asks for it.
bool is_automatic(const ModelOptions& options) {
  const InterpolationOptions& given = options.fields.interpolation;
  return given.interpolator == Interpolator::automatic && !given.variogram &&
         given.search == SearchOptions{} && !given.mean && given.drift == Drift::constant &&
         options.fields.variogram_for.empty() && !options.distances.anisotropy;
}

/// Fits omega to the samples' left-out distances, and scores them.
void settle_omega(const FieldTable& left_out, const Samples& logged, RockModel& model, Progress& progress) {
  auto& omega = model.chosen.softmax.omega;
  if (!omega) {
    omega = fit_omega(left_out, logged.categories, logged.lengths);
    if (omega) progress.note(fmt::format("Chose --omega {}, which fits left-out holes best.", *omega));
  }
  if (omega) model.left_out = score_distances(left_out, *omega, logged.categories, logged.lengths);
}

DistanceFields plain_fields(const Samples& samples, const Targets& targets, const ModelOptions& options,
                            Progress& progress) {
  const auto interpolated = [&](const Samples& some, const FieldOptions& fields) {
    return interpolate_distances(some, signed_distances(some, options.distances), targets, fields, progress);
  };
  const auto& names = samples.category_names;
  const AgeOrder order = AgeOrder::parse(options.ages.age_order, names);
  if (order.youngest_first.empty()) return interpolated(samples, options.fields);
  DistanceFields result = zero_fields(targets.size(), names.size());
  for (const AgeLevel& level : order.levels()) {
    const Samples older = level.older_samples(samples);
    const DistanceFields found =
        interpolated(older, for_categories(options, names, older.category_names).fields);
    if (older.size() == samples.size()) result.chosen = found.chosen;
    std::vector<FieldTerm> terms;
    terms.reserve(level.categories.size());
    for (const std::size_t k : level.categories) terms.push_back({level.place_of(k), k});
    add_fields(result, found, terms);
  }
  change_fields(result, targets, [order](const Targets&, FieldTable& fields) { order.cut(fields); });
  return result;
}

constexpr int plain_folds = 5;

/// The samples of folds below 0 stay in, and get no distances.
FieldTable left_out_plainly(const Samples& samples, const std::vector<int>& folds, ModelOptions chosen,
                            Progress& progress) {
  // Local kriging errs much as global kriging does, at a small part of the cost of five factorizations.
  if (auto& interpolation = chosen.fields.interpolation; interpolation.interpolator == Interpolator::global) {
    interpolation.interpolator = Interpolator::local;
    interpolation.search = {};
  }
  progress.start("Fitting omega", std::ranges::max(folds) + 1);
  return left_out_distances(samples, folds, [&](const Samples& kept, const Targets& places) {
    progress.advance();
    Progress unseen;
    return plain_fields(kept, places, for_categories(chosen, samples.category_names, kept.category_names),
                        unseen)
        .distances;
  });
}

/// Omega is one number, so of many samples the first folds settle it.
void settle_omega_plainly(const Samples& samples, RockModel& model, Progress& progress) {
  constexpr std::size_t enough_samples = 15'000;
  std::vector<int> folds = folds_of(samples, plain_folds);
  int used = 0;
  for (std::size_t left_out = 0; used < plain_folds && left_out < enough_samples; ++used)
    left_out += std::ranges::count(folds, used);
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < folds.size(); ++i) {
    if (folds[i] < used) {
      rows.push_back(i);
    } else {
      folds[i] = -1;
    }
  }
  settle_omega(left_out_plainly(samples, folds, model.chosen, progress).subset(rows), samples.subset(rows),
               model, progress);
}

LeftOutDistances leave_holes_out(Samples samples, const ModelOptions& chosen, Progress& progress) {
  samples.holes = holes_or_strings(samples);
  const Patches patches = cut_patches(samples);
  if (patches.holes < 2) return {};
  return {
      patches.samples, patches.probes.lengths,
      left_out_plainly(samples, folds_of(samples, plain_folds), chosen, progress).subset(patches.samples)};
}

DistanceFields model_plainly(const Samples& samples, const Targets& targets, RockModel& model,
                             Progress& progress) {
  const BlendOptions& blends = model.chosen.blends;
  const char* const stray = !blends.blend_for.empty()                    ? "blend-for"
                            : !blends.drift_for.empty()                  ? "drift-for"
                            : !blends.reach_for.empty()                  ? "reach-for"
                            : read_cover(blends, samples.category_names) ? "cover"
                            : blends.drape > 0.0                         ? "drape"
                                                                         : nullptr;
  if (stray) {
    throw ParameterError(stray,
                         "is for the automatic interpolator, which a variogram, an anisotropy, a drift, a "
                         "search option or another --interpolator turns off.");
  }
  DistanceFields fields = plain_fields(samples, targets, model.chosen, progress);
  model.chosen.fields = fields.chosen;
  if (!model.chosen.softmax.omega) settle_omega_plainly(samples, model, progress);
  model.without_holes = [logged = std::make_shared<const Samples>(samples),
                         chosen = model.chosen](Progress& work) {
    Progress quiet(cancel_only(work));
    return leave_holes_out(*logged, chosen, quiet);
  };
  return fields;
}

DistanceFields model_automatically(Samples samples, const Targets& targets,
                                   const std::optional<Surface>& topography, RockModel& model,
                                   Progress& progress) {
  ModelOptions& chosen = model.chosen;
  const auto& names = samples.category_names;
  Recipe given = given_recipe(chosen, names);
  const bool infer_ages = chosen.ages.age_order.empty() && chosen.blends.blend_for.empty();
  const bool infer_cover = chosen.blends.cover.empty() && chosen.blends.blend_for.empty() &&
                           (infer_ages || !given.order.youngest_first.empty());
  samples.holes = holes_or_strings(samples);
  given.drape = given_drape(chosen.blends, topography,
                            given.cover || (topography && infer_cover && likely_cover(samples)));
  const Patches patches = cut_patches(samples);
  const Recipe recipe = choose_recipe(samples, patches, given, infer_ages, progress, infer_cover);

  if (chosen.blends.blend_for.empty())
    progress.note("Chose each category's anisotropies, kernels, drift and reach.");
  write_blends(recipe.blends, names, chosen.blends);
  chosen.ages.age_order = recipe.order.text(names);
  write_cover(recipe.cover, names, chosen.blends, progress);
  if (infer_ages && !recipe.order.youngest_first.empty()) {
    progress.note(fmt::format("Chose --age-order \"{}\", youngest first, which fits left-out holes best.",
                              chosen.ages.age_order));
  }
  if (!chosen.blends.extrapolation_distance) chosen.blends.extrapolation_distance = tested_distance(patches);
  auto left_out = std::make_shared<LeftOutDistances>();
  if (patches.holes > 1) {
    *left_out = {patches.samples, patches.probes.lengths, left_out_blends(patches, recipe, progress)};
    settle_omega(left_out->distances, patches.probes, model, progress);
  }
  model.without_holes = [left_out](Progress& /*work*/) { return *left_out; };
  return blended_fields(samples, recipe, targets, chosen.fields.interpolation.tolerance, progress);
}

}  // namespace

RockModel model_fields(const Samples& samples, const Targets& targets, const ModelOptions& options,
                       Progress& progress, const std::optional<Surface>& topography) {
  RockModel model{.chosen = options};
  DistanceFields fields = is_automatic(options)
                              ? model_automatically(samples, targets, topography, model, progress)
                              : model_plainly(samples, targets, model, progress);
  model.distances = std::move(fields.distances);
  model.fields = [at = std::move(fields.at)](const Targets& places, Progress& work) {
    Progress quiet(cancel_only(work));
    return at(places, quiet);
  };
  model.regularisation = fields.regularisation;
  model.residual = fields.residual;
  if (auto& omega = model.chosen.softmax.omega; !omega) {
    omega = choose_declustering_cell(samples.points) / 2;
    progress.warn(
        fmt::format("There are too few holes to fit omega, so the probabilities are only a guide. Chose "
                    "--omega {}, from the samples' spacing.",
                    *omega));
  }
  model.extrapolated_at = [points = samples.points, distance = model.chosen.blends.extrapolation_distance](
                              const Targets& places, Progress& /*work*/) {
    return distance ? flag_beyond(points, *distance, places) : std::vector<int>();
  };
  model.extrapolated = model.extrapolated_at(targets, progress);
  return model;
}

}  // namespace isolith
