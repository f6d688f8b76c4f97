#include "geology/fit.h"

#include <algorithm>

#include "geology/cross_validation/left_out.h"
#include "geology/epochs.h"
#include "geology/faults/fit_faults.h"
#include "geology/faults/logged_picks.h"
#include "geology/faults/step_search.h"
#include "geology/features/cover.h"
#include "geology/features/published_fields.h"
#include "geology/features/walled_rocks.h"
#include "geology/fields/distance_fields.h"
#include "geology/fields/fit_memory.h"
#include "geology/fields/signed_distances.h"
#include "geology/fields/softmax.h"
#include "geology/independent_blocks.h"
#include "geology/structure/tuning.h"
#include "geology/trends/trend_choice.h"
#include "geology/trends/trended_bodies.h"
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

/// Fits the events of a geology that leaves nothing open.
struct ModelFitting {
  Geology geology;
  std::vector<Epoch> epochs;
  std::shared_ptr<const Drillholes> logged;
  Targets checked;
  Progress& progress;
  FitMemory* memory;
  std::vector<Event> events{};
  CrossValidation found{};

  [[nodiscard]] const std::vector<std::string>& names() const { return logged->samples.category_names; }
  [[nodiscard]] std::vector<std::string> names_of(const AgeLevel& level) const {
    std::vector<std::string> own(level.categories.size());
    std::ranges::transform(level.categories, own.begin(), [&](std::size_t k) { return names()[k]; });
    return own;
  }
  [[nodiscard]] const Epoch& epoch_of(const AgeLevel& level) const {
    return *std::ranges::find(epochs, geology.faults_after(names()[level.categories[0]]), &Epoch::faults);
  }

  template <class Make>
  void add_events(Make feature_of) {
    const std::vector<AgeLevel> levels = geology.levels(names());
    progress.start("Fitting the model", levels.size());
    for (const AgeLevel& level : levels) {
      const GeologicalEvent event = geology.event_of(names()[level.categories[0]]);
      const Epoch& epoch = epoch_of(level);
      const auto& [drilling, frame] = event.is_walled() ? epoch.for_walls : epoch.for_bodies;
      Progress quiet(cancel_only(progress));
      const Targets places = frame ? frame->restore(checked, quiet) : checked;
      events.push_back({feature_of(FeatureData{drilling, level, places}, event), level, frame,
                        &epoch == &epochs.back() ? nullptr : drilling});
      progress.advance();
    }
  }

  /// Fits omega unless it is given, and scores the model.
  FieldTable cross_validate(const HoleSet& holes) {
    std::vector<AgeLevel> levels(events.size());
    std::ranges::transform(events, levels.begin(), &Event::level);
    const std::vector<FieldTable> uncut = each_without(events, holes, progress);
    const CorePoints points = core_points(*logged, holes.patches());
    const auto down_the_holes = [&](std::size_t e) {
      const auto* const walled = dynamic_cast<const WalledRocks*>(events[e].feature.get());
      if (walled == nullptr) return points.between_probes(holes.patches(), uncut[e]);
      const auto& [pieces, frame] = epoch_of(levels[e]).for_walls;
      const Targets places(points.places);
      return walled->down_holes_without(frame ? frame->restore(places, progress) : places,
                                        frame ? points.numbers_in(*pieces) : points.numbers, progress);
    };
    if (!points.places.empty())
      found.intercepts = score_intercepts(points, classify(cut_by_age(levels, down_the_holes)),
                                          levels[0].younger.size(), hole_spacing(*logged));

    for (std::size_t e = 0; e < events.size() && !geology.published; ++e)
      events[e].left_out = std::make_shared<const FieldTable>(uncut[e]);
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
    std::vector<std::optional<Variogram>> variograms(names().size());
    for (const GeologicalEvent& event : geology.events)
      variograms[logged->samples.category_named(event.rock)] = event.variogram;
    // The youngest has all the samples, so its choices are the ones that are recorded.
    const PublishedMethod given = method;
    Progress part(about_a_part(progress));
    add_events([&](const FeatureData& data, const GeologicalEvent& /*event*/) {
      PublishedMethod own = given;
      return std::make_shared<const PublishedFields>(data, events.empty() ? method : own, variograms, part);
    });
    if (!geology.omega) cross_validate(HoleSet(first_folds(*epochs.back().for_bodies.drilling)));
  }

  WalledRocks sheets(const FeatureData& data) {
    std::vector<std::optional<double>> reaches;
    for (const Blend& blend : geology.blends(names())) reaches.push_back(blend.max_extrapolation);
    const Ground& ground = epoch_of(data.level).ground;
    const std::vector<std::string> rocks = names_of(data.level);
    const auto key = [&] {
      FitKey own(EventKind::sheet, *data.drilling, data.level, ground != nullptr,
                 geology.only(rocks).intercepts);
      for (const std::size_t k : data.level.categories) own = FitKey(own, reaches[k]);
      return own;
    };
    const auto made = recalled(memory, key, rocks, [&] {
      std::vector<std::optional<double>> chosen = reaches;
      WalledRocks walls = sheets_of(data.drilling, data.level, geology.intercepts, chosen, ground);
      return std::pair{std::move(walls), std::move(chosen)};
    });
    for (const std::size_t k : data.level.categories)
      geology.event_for(names()[k]).blend.max_extrapolation = reaches[k] = made.second[k];
    // The next fit will state what this one chose.
    if (memory != nullptr) memory->keep(key(), made);
    return made.first;
  }

  WalledRocks layers(const FeatureData& data) {
    const AgeLevel& level = data.level;
    LayerSetting setting{{}, epoch_of(level).control.dips, epoch_of(level).ground};
    for (const std::size_t k : level.categories)
      setting.erodes.push_back(geology.event_of(names()[k]).unconformable);
    const auto key = [&] {
      return FitKey(EventKind::layer, *data.drilling, level, setting.ground != nullptr, setting.erodes,
                    epoch_of(level).control.dips);
    };
    const auto stack =
        recalled(memory, key, names_of(level), [&] { return fit_layers(*data.drilling, level, setting); });
    if (!stack) {
      const GeologicalEvent top = geology.event_of(names()[level.categories[0]]);
      geology.refuse(top.line, "series",
                     fmt::format("no hole passes from \"{}\" or a layer under it into an older rock, so the "
                                 "series has no surface to draw.",
                                 top.rock));
    }
    for (std::size_t c = 0; c < stack->erodes.size(); ++c)
      geology.event_for(names()[level.categories[c]]).unconformable = setting.erodes[c] = stack->erodes[c];
    if (memory != nullptr) memory->keep(key(), stack);
    return layers_of(data.drilling, level, *stack);
  }

  void automatically() {
    const std::vector<Blend> blends = geology.blends(names());
    add_events([&](const FeatureData& data, const GeologicalEvent& event) -> std::shared_ptr<const Feature> {
      if (event.kind == EventKind::sheet) return std::make_shared<const WalledRocks>(sheets(data));
      if (event.kind == EventKind::layer) return std::make_shared<const WalledRocks>(layers(data));
      Bodies bodies(data, blends, geology.tolerance, progress, memory);
      if (event.kind != EventKind::series)
        return following_trends(data, std::move(bodies), geology, epoch_of(data.level).control.trends,
                                progress);
      return std::make_shared<const Cover>(data, std::move(bodies), event.base,
                                           epoch_of(data.level).ground_for_cover(geology, *data.drilling));
    });
    if (memory != nullptr && geology.omega) return;
    const HoleSet& holes = *epochs.back().holes;
    const Patches& patches = holes.patches();
    found.patches = patches.holes > 1
                        ? LeftOutDistances{patches.samples, patches.probes.lengths, cross_validate(holes)}
                        : LeftOutDistances{};
  }
};

/// Null without any picks.
std::shared_ptr<const FaultNetwork> faults_of(const Drillholes& drilling, const GeologicalControl& control,
                                              Geology& geology, Progress& progress) {
  check_fault_names(geology, control.faults);
  if (control.faults.empty()) return nullptr;
  const auto cover = geology.cover(drilling.samples.category_names);
  const std::vector<int> cutting = cross_cutting_rocks(drilling, cover ? cover : likely_cover(drilling));
  FaultedData data{drilling.samples, markers_of(drilling, cutting), cutting};
  take_dips(control.dips, data.markers);
  return fit_faults(data, control.faults, geology, progress);
}

}  // namespace

GeologicalModel fit(const Drillholes& drilling, const Geology& given, const GeologicalControl& control,
                    const Targets& region, Progress& progress, FitMemory* memory) {
  check_categories(drilling.samples);
  if (memory != nullptr)
    memory->begin_fit(control.topography ? control.topography->known_points() : std::vector<Point>());
  given.check_rocks(drilling.samples.category_names);
  Geology geology = given;
  assign_trends(control.trends, drilling.samples.category_names, geology, progress);
  GeologicalControl located = control;
  located.faults = located_picks(drilling, control.faults);
  add_coded_picks(drilling, geology, located.faults, progress);
  const auto faults = faults_of(drilling, located, geology, progress);

  const auto logged = std::make_shared<const Drillholes>(drilling);
  const Ground ground = control.topography ? ground_from(*control.topography) : Ground{};
  std::vector<Epoch> epochs = epochs_of(logged, faults, geology, control, ground);
  infer_by_epoch(epochs, region.bounds(), geology, progress);
  drop_idle_trends(given, drilling.samples.category_names, geology, progress);
  const auto restored = epochs.back().for_bodies.drilling;

  ModelFitting fitting{std::move(geology),          std::move(epochs), logged,
                       probe_targets(region, 2048), progress,          memory};
  if (auto& method = fitting.geology.published) {
    fitting.by_published_method(*method);
  } else {
    fitting.automatically();
  }
  if (auto& omega = fitting.geology.omega; !omega) {
    omega = choose_declustering_cell(restored->samples.points) / 2;
    progress.warn(
        fmt::format("There are too few holes to fit omega, so the probabilities are only a guide. Chose "
                    "--omega {}, from the samples' spacing.",
                    *omega));
  }
  suggest_faults(drilling, fitting.geology, faults.get(), progress);
  GeologicalModel model(std::move(fitting.geology), std::move(fitting.events), restored,
                        std::move(fitting.found), logged, faults);
  return with_independent_blocks(std::move(model), located, region, progress);
}

}  // namespace isolith
