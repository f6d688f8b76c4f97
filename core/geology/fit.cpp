#include "geology/fit.h"

#include <algorithm>

#include "geology/cross_validation/left_out.h"
#include "geology/features/cover.h"
#include "geology/features/published_fields.h"
#include "geology/fields/signed_distances.h"
#include "geology/fields/softmax.h"
#include "geology/frames/unfolding.h"
#include "geology/inference/infer.h"
#include "geology/structure/tuning.h"
#include "interpolation/kriging/regularisation.h"
#include "interpolation/kriging/unreached.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

/// The first folds, as many as settle omega.
Patches first_folds(const Drillholes& drilling) {
  const std::vector<int> folds = folds_of(drilling, tuning::folds);
  int used = 0;
  for (std::size_t left_out = 0; used < tuning::folds && left_out < tuning::samples_for_omega; ++used)
    left_out += std::ranges::count(folds, used);
  Patches probes;
  for (std::size_t i = 0; i < folds.size(); ++i) {
    if (folds[i] < used) probes.samples.push_back(i);
  }
  probes.probes = drilling.samples.subset(probes.samples);
  return probes;
}

/// Empty unless a cover's base may follow it.
Ground ground_for(const Geology& geology, const Drillholes& drilling,
                  const std::optional<Surface>& topography) {
  for (const GeologicalEvent& event : geology.events) {
    // A file's cover is made a body by --cover.
    const bool overruled = event.line > 0 && event.kind == EventKind::body;
    if (event.base.drape > 0.0 && !topography && !overruled) {
      geology.refuse(
          event.line, "drape",
          fmt::format("{}needs --topography or --collar-topography, and layers that are not unfolded.",
                      event.line > 0 ? "a drape " : ""));
    }
  }
  const bool may_be_covered =
      topography && (geology.cover(drilling.samples.category_names) || likely_cover(drilling));
  return may_be_covered ? ground_from(*topography) : Ground{};
}

/// Fits one model. The samples and the checked places are restored already.
struct ModelFitting {
  Geology geology;
  std::shared_ptr<const Frame> frame;
  std::shared_ptr<const Drillholes> drilling;
  const Targets& checked;
  Progress& progress;
  std::vector<Event> events{};
  CrossValidation found{};

  template <class Make>
  void add_events(Make feature_of) {
    std::vector<AgeLevel> levels = geology.age_order(drilling->samples.category_names).levels();
    progress.start("Fitting the model", levels.size());
    for (AgeLevel& level : levels) {
      const GeologicalEvent event =
          geology.event_of(drilling->samples.category_names[level.categories.front()]);
      if (level.categories.size() == 1 && event.cuts()) level.relation = *event.relation;
      events.push_back({feature_of(FeatureData{drilling, level, checked}, event), level, frame});
      progress.advance();
    }
  }

  /// Fits omega unless it is given, and scores the model.
  FieldTable cross_validate(const HoleSet& holes) {
    FieldTable fields = GeologicalModel({}, events, drilling).without(holes, progress);
    const Samples& logged = holes.patches().probes;
    if (!geology.omega) {
      geology.omega = fit_omega(fields, logged.categories, logged.lengths);
      if (geology.omega) progress.note(fmt::format("Chose --omega {} by cross-validation.", *geology.omega));
    }
    if (geology.omega)
      found.scores = score_distances(fields, *geology.omega, logged.categories, logged.lengths);
    return fields;
  }

  void by_published_method(PublishedMethod& method) {
    const auto& names = drilling->samples.category_names;
    geology.events = events_in_order(geology, geology.age_order(names), names);
    std::vector<std::optional<Variogram>> variograms(names.size());
    for (const GeologicalEvent& event : geology.events)
      variograms[drilling->samples.category_named(event.rock)] = event.variogram;
    // The youngest has all the samples, so its choices are the ones that are recorded.
    const PublishedMethod given = method;
    Progress part(about_a_part(progress));
    add_events([&](const FeatureData& data, const GeologicalEvent& /*event*/) {
      PublishedMethod own = given;
      return std::make_shared<const PublishedFields>(data, events.empty() ? method : own, variograms, part);
    });
    if (!geology.omega) cross_validate(HoleSet(first_folds(*drilling)));
  }

  void automatically(const std::optional<Surface>& topography) {
    const Ground ground = ground_for(geology, *drilling, topography);
    const HoleSet holes(cut_patches(*drilling));
    geology = infer(*drilling, holes, geology, ground, progress);
    const std::vector<Blend> blends = geology.blends(drilling->samples.category_names);
    add_events([&](const FeatureData& data, const GeologicalEvent& event) -> std::shared_ptr<const Feature> {
      Bodies bodies(data, blends, geology.tolerance, progress);
      if (event.kind != EventKind::series) return std::make_shared<const Bodies>(std::move(bodies));
      return std::make_shared<const Cover>(data, std::move(bodies), event.base, ground);
    });
    const Patches& patches = holes.patches();
    found.patches = patches.holes > 1
                        ? LeftOutDistances{patches.samples, patches.probes.lengths, cross_validate(holes)}
                        : LeftOutDistances{};
  }
};

}  // namespace

GeologicalModel fit(const Drillholes& drilling, const Geology& given, const GeologicalControl& control,
                    const Targets& region, Progress& progress) {
  const Samples& samples = drilling.samples;
  check_categories(samples);
  given.check_rocks(samples.category_names);
  Geology geology = given;
  const std::shared_ptr<const Frame> frame = unfold(drilling, region.bounds(), control, geology, progress);

  const auto logged = std::make_shared<const Drillholes>(drilling);
  std::shared_ptr<const Drillholes> restored = logged;
  Targets checked = probe_targets(region, 2048);
  if (frame) {
    checked = frame->restore(checked, progress);
    const Targets places = frame->restore(Targets(samples.points), progress);
    Samples moved = samples;
    for (std::size_t i = 0; i < places.size(); ++i) moved.points[i] = places[i];
    restored = std::make_shared<const Drillholes>(std::move(moved));
  }

  ModelFitting fitting{std::move(geology), frame, restored, checked, progress};
  if (auto& method = fitting.geology.published) {
    fitting.by_published_method(*method);
  } else {
    static const std::optional<Surface> none;
    fitting.automatically(frame ? none : control.topography);
  }
  if (auto& omega = fitting.geology.omega; !omega) {
    omega = choose_declustering_cell(fitting.drilling->samples.points) / 2;
    progress.warn(
        fmt::format("There are too few holes to fit omega, so the probabilities are only a guide. Chose "
                    "--omega {}, from the samples' spacing.",
                    *omega));
  }
  return {std::move(fitting.geology), std::move(fitting.events), restored, std::move(fitting.found), logged};
}

}  // namespace isolith
