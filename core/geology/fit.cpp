#include "geology/fit.h"

#include <algorithm>

#include "geology/cross_validation/left_out.h"
#include "geology/features/cover.h"
#include "geology/features/published_fields.h"
#include "geology/features/walled_rocks.h"
#include "geology/fields/distance_fields.h"
#include "geology/fields/signed_distances.h"
#include "geology/fields/softmax.h"
#include "geology/frames/unfolding.h"
#include "geology/inference/host_rocks.h"
#include "geology/inference/infer.h"
#include "geology/inference/rock_extent.h"
#include "geology/inference/strata_choice.h"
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
Ground ground_for(const Geology& geology, const Drillholes& drilling, const Ground& topography) {
  for (const GeologicalEvent& event : geology.events) {
    // A file's cover is made a body by --cover.
    const bool overruled = event.is_walled() || (event.line > 0 && event.kind == EventKind::body);
    if (event.base.drape > 0.0 && !topography && !overruled) {
      geology.refuse(
          event.line, "drape",
          fmt::format("{}needs --topography or --collar-topography, and layers that are not unfolded.",
                      event.line > 0 ? "a drape " : ""));
    }
  }
  const bool may_be_covered =
      topography && (geology.cover(drilling.samples.category_names) || likely_cover(drilling));
  return may_be_covered ? topography : Ground{};
}

/// Fits one model. The samples and the checked places are restored already.
struct ModelFitting {
  Geology geology;
  std::shared_ptr<const Frame> frame;
  std::shared_ptr<const Drillholes> drilling, logged;
  const Targets& checked;
  Progress& progress;
  std::vector<Event> events{};
  CrossValidation found{};

  template <class Make>
  void add_events(Make feature_of) {
    const std::vector<AgeLevel> levels = geology.levels(drilling->samples.category_names);
    progress.start("Fitting the model", levels.size());
    for (const AgeLevel& level : levels) {
      const GeologicalEvent event =
          geology.event_of(drilling->samples.category_names[level.categories.front()]);
      // Walls are drawn through the logs as they lie today, so they need no unfolding.
      events.push_back({feature_of(FeatureData{drilling, level, checked}, event), level,
                        event.is_walled() ? nullptr : frame});
      progress.advance();
    }
  }

  /// Fits omega unless it is given, and scores the model.
  FieldTable cross_validate(const HoleSet& holes) {
    std::vector<AgeLevel> levels;
    std::vector<FieldTable> uncut;
    for (const Event& event : events) {
      levels.push_back(event.level);
      uncut.push_back(event.feature->without(holes, progress));
    }
    const CorePoints points = core_points(*logged, holes.patches());
    const auto down_the_holes = [&](std::size_t e) {
      const auto exact =
          events[e].feature->down_holes_without(Targets(points.places), points.numbers, progress);
      return exact ? *exact : points.between_probes(holes.patches(), uncut[e]);
    };
    if (!points.places.empty())
      found.intercepts = score_intercepts(points, classify(cut_by_age(levels, down_the_holes)),
                                          levels[0].younger.size(), hole_spacing(*logged));

    FieldTable fields = cut_by_age(levels, [&](std::size_t e) { return uncut[e]; });
    const Samples& probes = holes.patches().probes;
    if (!geology.omega) {
      geology.omega = fit_omega(fields, probes.categories, probes.lengths);
      if (geology.omega) progress.note(fmt::format("Chose --omega {} by cross-validation.", *geology.omega));
    }
    if (geology.omega)
      found.scores = score_distances(fields, *geology.omega, probes.categories, probes.lengths);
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

  WalledRocks sheets(const AgeLevel& level, const Ground& ground) {
    const auto& names = logged->samples.category_names;
    std::vector<std::optional<double>> reaches;
    for (const Blend& blend : geology.blends(names)) reaches.push_back(blend.max_extrapolation);
    WalledRocks made = sheets_of(logged, level, geology.intercepts, reaches, ground);
    for (const std::size_t k : level.categories)
      geology.event_for(names[k]).blend.max_extrapolation = reaches[k];
    return made;
  }

  WalledRocks layers(const AgeLevel& level, std::span<const Orientation> dips, const Ground& ground) {
    const auto& names = logged->samples.category_names;
    LayerSetting setting{{}, dips, ground};
    for (const std::size_t k : level.categories)
      setting.erodes.push_back(geology.event_of(names[k]).unconformable);
    const auto stack = fit_layers(*logged, level, setting);
    if (!stack) {
      const GeologicalEvent top = geology.event_of(names[level.categories[0]]);
      geology.refuse(top.line, "series",
                     fmt::format("no hole passes from \"{}\" or a layer under it into an older rock, so the "
                                 "series has no surface to draw.",
                                 top.rock));
    }
    for (std::size_t c = 0; c < stack->erodes.size(); ++c)
      geology.event_for(names[level.categories[c]]).unconformable = stack->erodes[c];
    return layers_of(logged, level, *stack);
  }

  void automatically(const GeologicalControl& control, const Ground& topography) {
    const Ground ground = ground_for(geology, *drilling, frame ? Ground{} : topography);
    const HoleSet holes(cut_patches(*drilling));
    if (std::ranges::any_of(geology.events, &GeologicalEvent::is_walled)) {
      geology = infer_among_strata(*drilling, geology, ground, progress);
      if (!geology.extrapolation_distance) geology.extrapolation_distance = tested_distance(holes.patches());
    } else {
      geology = infer(*drilling, holes, geology, ground, progress);
    }
    const std::vector<Blend> blends = geology.blends(drilling->samples.category_names);
    add_events([&](const FeatureData& data, const GeologicalEvent& event) -> std::shared_ptr<const Feature> {
      if (event.kind == EventKind::sheet)
        return std::make_shared<const WalledRocks>(sheets(data.level, topography));
      if (event.kind == EventKind::layer)
        return std::make_shared<const WalledRocks>(layers(data.level, control.dips, topography));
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
  const auto logged = std::make_shared<const Drillholes>(drilling);
  const Ground ground = control.topography ? ground_from(*control.topography) : Ground{};
  // Whoever asks for unfolding has chosen how the layers are to be followed.
  geology.infer_series &= !geology.folding.from_logs && control.guide.empty() && control.dips.empty();
  if (!geology.published) choose_strata(logged, ground, geology, progress);
  const bool has_bodies = std::ranges::count_if(geology.events, &GeologicalEvent::is_walled) + 1 <
                          std::ssize(samples.category_names);
  const std::shared_ptr<const Frame> frame =
      has_bodies ? unfold(drilling, region.bounds(), control, geology, progress) : nullptr;

  std::shared_ptr<const Drillholes> restored = logged;
  Targets checked = probe_targets(region, 2048);
  if (frame) {
    checked = frame->restore(checked, progress);
    const Targets places = frame->restore(Targets(samples.points), progress);
    Samples moved = samples;
    for (std::size_t i = 0; i < places.size(); ++i) moved.points[i] = places[i];
    restored = std::make_shared<const Drillholes>(std::move(moved));
  }

  ModelFitting fitting{std::move(geology), frame, restored, logged, checked, progress};
  if (auto& method = fitting.geology.published) {
    fitting.by_published_method(*method);
  } else {
    fitting.automatically(control, ground);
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
