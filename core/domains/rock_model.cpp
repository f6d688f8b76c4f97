#include "domains/rock_model.h"

#include "base/error.h"
#include "base/text.h"
#include "domains/declustering.h"
#include "domains/left_out.h"
#include "domains/per_category.h"

namespace isolith {
namespace {

double choose_omega(const Samples& samples, const ModelOptions& chosen, Progress& progress) {
  FieldOptions fields = chosen.fields;
  // Local kriging errs much as global kriging does, at a small part of the cost of five factorizations.
  if (fields.interpolation.interpolator == Interpolator::global) {
    fields.interpolation.interpolator = Interpolator::local;
    fields.interpolation.search = {};
  }
  const auto variograms = values_by_category("variogram-for", fields.variogram_for, samples.category_names);
  constexpr int folds = 5;
  progress.start("Fitting omega", folds);
  const auto left_out =
      left_out_distances(samples, folds_of(samples, folds), [&](const Samples& kept, const Targets& places) {
        fields.variogram_for.clear();
        for (const auto& name : kept.category_names) {
          if (const auto& text = variograms[samples.category_named(name)]; !text.empty())
            fields.variogram_for.push_back(fmt::format("{}={}", name, text));
        }
        progress.advance();
        Progress unseen;
        return interpolate_distances(kept, signed_distances(kept, chosen.distances), places, fields, unseen)
            .distances;
      });
  if (const auto omega = fit_omega(left_out, samples.categories, samples.lengths)) {
    progress.note(fmt::format("Chose --omega {}, which fits left-out {} best.", *omega,
                              samples.holes.empty() ? "samples" : "holes"));
    return *omega;
  }
  const double omega = choose_declustering_cell(samples.points) / 2;
  progress.warn(
      fmt::format("There are too few holes to fit omega, so the probabilities are only a guide. Chose "
                  "--omega {}, from the samples' spacing.",
                  omega));
  return omega;
}

}  // namespace

Parameters parameters_of(ModelOptions& options) {
  return parameters_of(options.distances) + parameters_of(options.fields) + parameters_of(options.softmax) +
         parameters_of(options.servo) + parameters_of(options.cleaning) + parameters_of(options.assignment);
}

RockModel model_rocks(const Samples& samples, const Targets& targets, const ModelOptions& options,
                      Progress& progress) {
  check_options(options);
  check_cleaning(options.cleaning, targets);
  RockModel model{.chosen = options};
  ModelOptions& chosen = model.chosen;
  const FieldTable distances = signed_distances(samples, options.distances);
  const bool steered = options.servo.servo > 0;
  if (steered) {
    chosen.servo = with_proportions(options.servo, samples, progress);
  } else if (!options.servo.proportions.empty()) {
    progress.warn("--proportions has no effect without --servo.");
  }

  DistanceFields fields = interpolate_distances(samples, distances, targets, options.fields, progress);
  chosen.fields = fields.chosen;
  model.distances = std::move(fields.distances);
  model.regularisation = fields.regularisation;
  if (!chosen.softmax.omega) chosen.softmax.omega = choose_omega(samples, chosen, progress);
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
