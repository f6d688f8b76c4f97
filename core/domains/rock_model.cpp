#include "domains/rock_model.h"

#include "domains/model_fields.h"
#include "domains/per_category.h"

namespace isolith {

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
  if (options.ages.age_order.empty()) return options;
  AgeOrder order = AgeOrder::parse(options.ages.age_order, names);
  std::erase_if(order.youngest_first, [&](std::size_t k) { return std::ranges::count(kept, names[k]) == 0; });
  options.ages.age_order = order.text(names);
  return options;
}

RockModel model_rocks(const Samples& samples, const Targets& targets, const ModelOptions& options,
                      Progress& progress, const GeologicalControl& control) {
  check_options(options);
  check_cleaning(options.cleaning, targets);
  check_categories(samples);
  ModelOptions given = options;
  const bool steered = options.servo.servo > 0;
  if (steered) {
    given.servo = with_proportions(options.servo, samples, progress);
  } else if (!options.servo.proportions.empty()) {
    progress.warn("--proportions has no effect without --servo.");
  }

  const auto flat = unfold(samples, targets, control, given.unfolding, progress);
  RockModel model =
      model_fields(flat ? flat->samples : samples, flat ? flat->targets : targets, given, progress);
  if (flat) {
    model.fields = [at = std::move(model.fields), flatten = flat->flatten](const Targets& places,
                                                                           Progress& work) {
      Progress quiet(cancel_only(work));
      return at(flatten(places, quiet), work);
    };
  }
  const ModelOptions& chosen = model.chosen;
  model.probabilities = softmax(model.distances, *chosen.softmax.omega);

  const std::vector<int> sampled = sampled_blocks(samples, targets);
  const auto assigned = options.assignment.no_assign ? std::span<const int>() : std::span(sampled);
  model.categories =
      steered ? servo(model.probabilities, assigned, chosen.servo, progress) : classify(model.distances);
  if (!options.cleaning.clean.empty())
    model.categories = clean(model.categories, targets, sampled, options.cleaning, progress);
  assign_samples(assigned, model.categories);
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
