#include "geology/rock_model.h"

#include "base/memory.h"
#include "base/per_category.h"
#include "base/pieces.h"
#include "geology/model_fields.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/regularisation.h"
#include "interpolation/kriging/unreached.h"

namespace isolith {
namespace {

/// All but the probabilities and the categories.
RockModel model_distances(const Samples& samples, const Targets& targets, ModelOptions options,
                          const GeologicalControl& control, Progress& progress) {
  check_options(options);
  check_categories(samples);
  if (options.servo.servo > 0) {
    options.servo = with_proportions(options.servo, samples, progress);
  } else if (!options.servo.proportions.empty()) {
    progress.warn("--proportions has no effect without --servo.");
  }
  const auto flat = unfold(samples, targets, control, options.unfolding, progress);
  if (!flat) return model_fields(samples, targets, options, progress, control.topography);
  RockModel model = model_fields(flat->samples, flat->targets, options, progress);
  const auto unfolded = [&](auto function) {
    return [function, flatten = flat->flatten](const Targets& places, Progress& work) {
      Progress quiet(cancel_only(work));
      return function(flatten(places, quiet), work);
    };
  };
  model.fields = unfolded(model.fields);
  model.extrapolated_at = unfolded(model.extrapolated_at);
  return model;
}

void classify_targets(RockModel& model, const Samples& samples, const Targets& targets, Progress& progress) {
  const ModelOptions& chosen = model.chosen;
  model.probabilities = softmax(model.distances, *chosen.softmax.omega);
  const std::vector<int> sampled = sampled_blocks(samples, targets);
  const auto assigned = chosen.assignment.no_assign ? std::span<const int>() : std::span(sampled);
  model.categories = chosen.servo.servo > 0 ? servo(model.probabilities, assigned, chosen.servo, progress)
                                            : classify(model.distances);
  if (!chosen.cleaning.clean.empty())
    model.categories = clean(model.categories, targets, sampled, chosen.cleaning, progress);
  assign_samples(assigned, model.categories);
}

}  // namespace

Parameters field_parameters(ModelOptions& options) {
  return parameters_of(options.distances) + parameters_of(options.fields) + parameters_of(options.ages) +
         parameters_of(options.blends) + parameters_of(options.softmax);
}

Parameters parameters_of(ModelOptions& options) {
  return parameters_of(options.unfolding) + field_parameters(options) + parameters_of(options.servo) +
         parameters_of(options.cleaning) + parameters_of(options.assignment);
}

ModelOptions for_categories(ModelOptions options, std::span<const std::string> names,
                            std::span<const std::string> kept) {
  const auto narrow = [&](const std::string& parameter, std::vector<std::string>& entries) {
    entries = entries_about(parameter, entries, names, kept);
  };
  narrow("variogram-for", options.fields.variogram_for);
  narrow("blend-for", options.blends.blend_for);
  narrow("drift-for", options.blends.drift_for);
  narrow("reach-for", options.blends.reach_for);
  const auto narrow_order = [&](const std::string& parameter, std::string& text) {
    if (text.empty()) return;
    AgeOrder order = AgeOrder::parse(text, names, parameter);
    std::erase_if(order.youngest_first,
                  [&](std::size_t k) { return std::ranges::count(kept, names[k]) == 0; });
    text = order.text(names);
  };
  narrow_order("age-order", options.ages.age_order);
  narrow_order("cover", options.blends.cover);
  return options;
}

RockModel fit_rocks(const Samples& samples, const Targets& targets, const ModelOptions& options,
                    Progress& progress, const GeologicalControl& control) {
  progress.start("Fitting the model", 0);
  Progress probing(about_a_part(progress));
  RockModel model = model_distances(samples, probe_targets(targets, 2048), options, control, probing);
  model.distances = {};
  model.extrapolated.clear();
  return model;
}

RockModel rocks_at(RockModel fitted, const Samples& samples, const Targets& targets, Progress& progress) {
  const Slabs slabs(targets, most_blocks_at_once);
  const auto make = [&](int first, int end, const PieceSink& made) {
    progress.start("Kriging", end - first);
    for (int slab = first; slab < end; ++slab, progress.advance()) {
      const Targets some = slabs[slab];
      const FieldTable distances = some.size() > 0 ? fitted.fields(some, progress) : FieldTable();
      const auto flags = some.size() > 0 ? fitted.extrapolated_at(some, progress) : std::vector<int>();
      made(slab, {piece_part(distances.values()), piece_part(flags)});
    }
  };
  double* next = nullptr;
  const auto take = [&](int slab, const Piece& piece) {
    if (slab == 0) {
      fitted.distances = FieldTable(targets.size(), samples.category_names.size());
      next = &fitted.distances(0, 0);
    }
    next = std::ranges::copy(part_values<double>(piece[0]), next).out;
    std::ranges::copy(part_values<int>(piece[1]), std::back_inserter(fitted.extrapolated));
  };
  run_pieces({"tiles", 0, slabs.size(), make}, take, progress);
  classify_targets(fitted, samples, targets, progress);
  return fitted;
}

void require_model_memory(std::size_t targets, std::size_t categories, bool with_realizations) {
  const auto bytes = static_cast<double>(with_realizations ? 28 * categories + 24 : 16 * categories + 8);
  require_target_memory(targets, bytes, "Modelling", ", or --tile 1000000");
}

RockModel model_rocks(const Samples& samples, const Targets& targets, const ModelOptions& options,
                      Progress& progress, const GeologicalControl& control) {
  check_cleaning(options.cleaning, targets);
  require_model_memory(targets.size(), samples.category_names.size());
  if (targets.grid() && targets.size() > most_blocks_at_once) {
    RockModel model =
        rocks_at(fit_rocks(samples, targets, options, progress, control), samples, targets, progress);
    warn_of_unreached(count_unreached(model.distances), targets.size(), progress);
    return model;
  }
  RockModel model = model_distances(samples, targets, options, control, progress);
  classify_targets(model, samples, targets, progress);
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
