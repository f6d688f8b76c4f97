#include "geology/rock_model.h"

#include "base/memory.h"
#include "base/pieces.h"
#include "geology/drilled_shares.h"
#include "geology/extrapolated_part.h"
#include "geology/fit.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/unreached.h"

namespace isolith {
namespace {

/// A sheet or a layer may be thinner than any window, so cleaning keeps its blocks as it does the sampled
/// ones.
std::vector<int> with_blocks_of_strata(std::vector<int> kept, const RockModel& model) {
  const std::vector<bool> has_strata = model.fitted.geology().walled(model.fitted.rocks());
  kept.resize(model.categories.size(), no_category);
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (const int rock = model.categories[i]; rock != no_category && has_strata[rock]) kept[i] = rock;
  }
  return kept;
}

void classify_targets(RockModel& model, const Samples& samples, const Targets& targets, Progress& progress) {
  const ModelOptions& chosen = model.chosen;
  model.probabilities = softmax(model.distances, model.fitted.omega());
  const std::vector<int> sampled = sampled_blocks(samples, targets);
  const auto assigned = chosen.assignment.no_assign ? std::span<const int>() : std::span(sampled);
  model.categories = chosen.servo.servo > 0 ? servo(model.probabilities, assigned, chosen.servo, progress)
                                            : classify(model.distances);
  if (!chosen.cleaning.clean.empty()) {
    model.categories =
        clean(model.categories, targets, with_blocks_of_strata(sampled, model), chosen.cleaning, progress);
  }
  assign_samples(assigned, model.categories);
}

/// Works through the targets in pieces, which can be kept and spread over a cluster.
void evaluate_in_slabs(RockModel& model, const Targets& targets, Progress& progress) {
  const Slabs slabs(targets, max_blocks_at_once);
  const auto make = [&](int first, int end, const PieceSink& made) {
    progress.start("Kriging", end - first);
    for (int slab = first; slab < end; ++slab, progress.advance()) {
      const Targets some = slabs[slab];
      Progress quiet(cancel_only(progress));
      const ModelValues found = some.size() > 0 ? model.fitted.at(some, quiet) : ModelValues();
      made(slab, {piece_part(found.fields.values()), piece_part(found.extrapolated)});
    }
  };
  double* next = nullptr;
  const auto take = [&](int slab, const Piece& piece) {
    if (slab == 0) {
      model.distances = FieldTable(targets.size(), model.fitted.rocks().size());
      next = &model.distances(0, 0);
    }
    next = std::ranges::copy(part_values<double>(piece[0]), next).out;
    std::ranges::copy(part_values<int>(piece[1]), std::back_inserter(model.extrapolated));
  };
  run_pieces({"tiles", 0, slabs.size(), make}, take, progress);
}

}  // namespace

FittedRocks fit_rocks(const Drillholes& drilling, const Targets& targets, const ModelOptions& options,
                      Progress& progress, const GeologicalControl& control, FitMemory* memory) {
  const Samples& samples = drilling.samples;
  check_options(options);
  check_categories(samples);
  ModelOptions chosen = options;
  if (options.servo.servo > 0) {
    chosen.servo = with_proportions(options.servo, samples, progress);
  } else if (!options.servo.proportions.empty()) {
    progress.warn("--proportions has no effect without --servo.");
  }
  const auto& names = samples.category_names;
  GeologicalModel model =
      fit(drilling, stated_geology(options, names, control.faults), control, targets, progress, memory);
  record_choices(model.geology(), names, chosen, progress);
  warn_of_lost_rocks(model, control.topography ? ground_from(*control.topography) : Ground{}, progress);
  const double distance = extrapolation_distance_of(model);
  return {std::move(model), std::move(chosen), distance};
}

RockModel rocks_at(FittedRocks fitted, const Samples& samples, const Targets& targets, Progress& progress) {
  RockModel model{std::move(fitted)};
  if (targets.grid() && targets.size() > max_blocks_at_once) {
    evaluate_in_slabs(model, targets, progress);
  } else {
    ModelValues found = model.fitted.at(targets, progress);
    model.distances = std::move(found.fields);
    model.extrapolated = std::move(found.extrapolated);
  }
  if (model.extrapolated.empty())
    model.extrapolated = DataDistance(samples.points).flag_beyond(model.extrapolation_distance, targets);
  classify_targets(model, samples, targets, progress);
  return model;
}

void require_model_memory(std::size_t targets, std::size_t categories, bool with_realizations) {
  const auto bytes = static_cast<double>(with_realizations ? 28 * categories + 24 : 16 * categories + 8);
  require_target_memory(targets, bytes, "Modelling", ", or --tile 1000000");
}

RockModel model_rocks(const Drillholes& drilling, const Targets& targets, const ModelOptions& options,
                      Progress& progress, const GeologicalControl& control) {
  const Samples& samples = drilling.samples;
  check_cleaning(options.cleaning, targets);
  require_model_memory(targets.size(), samples.category_names.size());
  RockModel model =
      rocks_at(fit_rocks(drilling, targets, options, progress, control), samples, targets, progress);
  warn_of_unreached(count_unreached(model.distances), targets.size(), progress);
  return model;
}

std::vector<std::size_t> count_categories(std::span<const int> categories, std::size_t category_count) {
  std::vector<std::size_t> counts(category_count);
  for (const int category : categories) {
    if (category != no_category) ++counts[category];
  }
  return counts;
}

}  // namespace isolith
