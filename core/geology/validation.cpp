#include "geology/validation.h"

#include <numeric>

#include "base/error.h"
#include "geology/cross_validation/left_out.h"
#include "geology/faults/logged_picks.h"
#include "geology/fields/distance_fields.h"
#include "geology/fit.h"
#include "geology/strata/passes.h"
#include "geometry/point_index.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {

/// Distances whose softmax is 1 for the nearest sample's category.
FieldTable nearest_rock(const Drillholes& drilling, const Targets& places) {
  const Samples& kept = drilling.samples;
  const PointIndex index(Metric{}(kept.points, kept.points.front()));
  FieldTable distances(places.size(), kept.category_names.size(), Box::far);
  for (std::size_t i = 0; i < places.size(); ++i)
    distances(i, kept.categories[index.nearest(relative(places[i], kept.points.front())).index]) = 0;
  return distances;
}

std::size_t count_holes(const Drillholes& drilling, int folds, Progress& progress) {
  const Samples& samples = drilling.samples;
  const std::size_t count = drilling.holes.size();
  if (count < 2) {
    throw InputError(fmt::format("{}{}validation leaves out whole holes, and all samples lie in one.",
                                 samples.source, samples.source.empty() ? "" : ": "));
  }
  if (samples.holes.empty() && count < samples.size()) {
    progress.note(fmt::format(
        "The samples have no hole names, but lie along {} lines, which were left out whole. --hole names "
        "the column, if there is one.",
        count));
  }
  if (count < static_cast<std::size_t>(folds))
    progress.note(fmt::format("There are only {} holes, so each is a fold.", count));
  return count;
}

std::vector<std::size_t> rows_of_fold(std::span<const int> folds, int fold) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < folds.size(); ++i) {
    if (folds[i] == fold) rows.push_back(i);
  }
  return rows;
}

}  // namespace

Parameters parameters_of(ValidationOptions& options) {
  return Parameters{parameter("folds", options.folds,
                              {.help = "How many groups of holes are left out in turn. Holes are sorted by "
                                       "name and dealt to them one by one",
                               .limits = {2, 1'000'000}})} +
         parameters_of(options.model.unfolding) + field_parameters(options.model);
}

Validation validate(const Drillholes& drilling, const ValidationOptions& options, Progress& progress,
                    const GeologicalControl& control, const FoldSink& each_fold) {
  const Samples& samples = drilling.samples;
  check_options(options);
  check_categories(samples);
  // The folds say nothing, so a topography that misses the holes is reported here.
  if (control.topography)
    static_cast<void>(surface_elevations(*control.topography, samples.points, progress));
  const Geology given = stated_geology(options.model, samples.category_names, control.faults);
  if (!given.source.empty()) {
    progress.note(fmt::format(
        "What {} states is kept in every fold. If these holes chose it, the scores flatter the model.",
        given.source));
  }
  Validation result{count_holes(drilling, options.folds, progress), folds_of(drilling, options.folds)};
  progress.start("Validating", std::min<std::size_t>(options.folds, result.holes));
  const std::vector<FaultPicks> picks = located_picks(drilling, control.faults);
  const auto model_fold = [&](int fold, const Drillholes& kept, const Targets& places) {
    // A fold's choices are not the model's, so they go unsaid; it must still hear a cancel.
    Progress quiet(cancel_only(progress));
    GeologicalControl known = control;
    known.faults = picks_without(picks, drilling, kept.samples);
    const GeologicalModel model = fit(kept, given.only(kept.samples.category_names), known, places, quiet);
    FieldTable distances = model.fields_at(places, quiet);
    for (std::size_t i = 0; i < places.size(); ++i) {
      for (double& distance : distances.row(i)) distance /= model.omega();
    }
    if (each_fold) each_fold(model, rows_of_fold(result.folds, fold), quiet);
    progress.advance();
    return distances;
  };
  const CorePoints core = core_points(logged_holes(drilling));
  std::vector<Point> places = samples.points;
  std::vector<int> folds = result.folds;
  places.insert(places.end(), core.places.begin(), core.places.end());
  for (const int number : core.numbers) folds.push_back(number % options.folds);
  const FieldTable everywhere = left_out_at(drilling, result.folds, model_fold, places, folds);
  const std::vector<int> rocks = classify(everywhere);
  result.intercepts = score_intercepts(core, std::span(rocks).subspan(samples.size()),
                                       samples.category_names.size(), hole_spacing(drilling));

  std::vector<std::size_t> sampled(samples.size());
  std::iota(sampled.begin(), sampled.end(), 0);
  const FieldTable in_omegas = everywhere.subset(sampled);
  result.categories = classify(in_omegas);
  result.probabilities = softmax(in_omegas, 1);
  result.model = score_distances(in_omegas, 1, samples.categories, samples.lengths);
  result.nearest = score_distances(left_out_distances(drilling, result.folds, nearest_rock), 1,
                                   samples.categories, samples.lengths);
  if (result.model.unestimated > 0) {
    progress.warn(fmt::format(
        "{:.1f}% of the core has too few samples within the search once its hole is left out, and counts "
        "as wrong.",
        100 * result.model.unestimated));
  }
  return result;
}

}  // namespace isolith
