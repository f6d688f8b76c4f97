#include "geology/epochs.h"

#include <algorithm>
#include <set>

#include "geology/faults/restored_holes.h"
#include "geology/features/cover_base.h"
#include "geology/frames/unfolding.h"
#include "geology/inference/host_rocks.h"
#include "geology/inference/infer.h"
#include "geology/inference/rock_extent.h"
#include "geology/inference/strata_choice.h"

namespace isolith {
namespace {

constexpr const char* all_older_rocks = "(older rocks)";

GeologicalControl restored_control(GeologicalControl control, const FaultNetwork& faults, std::size_t count) {
  const auto restore = [&](Point& place) { place = faults.restore(place, count).place; };
  std::ranges::for_each(control.guide, restore);
  std::ranges::for_each(control.dips, restore, &Orientation::place);
  for (TrendSource& source : control.trends.sources)
    std::ranges::for_each(source.directions, restore, &Orientation::place);
  return control;
}

std::shared_ptr<const Drillholes> unfolded_holes(const Drillholes& drilling, const Frame& fold,
                                                 Progress& progress) {
  const Targets places = fold.restore(Targets(drilling.samples.points), progress);
  Samples moved = drilling.samples;
  for (std::size_t i = 0; i < places.size(); ++i) moved.points[i] = places[i];
  return std::make_shared<const Drillholes>(std::move(moved));
}

/// `drilling` has the geology's rocks, and is the epoch's own unless there are several epochs.
void infer_rocks(Epoch& epoch, std::shared_ptr<const Drillholes> drilling, const Box* region_to_unfold,
                 Geology& geology, Progress& progress) {
  const bool is_whole = drilling == epoch.for_walls.drilling;
  if (!geology.published) choose_strata(drilling, epoch.ground, geology, progress);
  const auto walled = std::ranges::count_if(geology.events, &GeologicalEvent::is_walled);
  if (region_to_unfold != nullptr && walled + 1 < std::ssize(drilling->samples.category_names)) {
    if (const auto fold = unfold(*drilling, *region_to_unfold, epoch.control, geology, progress)) {
      epoch.for_bodies = {unfolded_holes(*epoch.for_walls.drilling, *fold, progress),
                          chained(epoch.for_walls.frame, fold)};
      drilling = is_whole ? epoch.for_bodies.drilling : unfolded_holes(*drilling, *fold, progress);
    }
  }
  const auto& names = drilling->samples.category_names;
  if (geology.published) {
    geology.events = events_in_order(geology, geology.age_order(names), names);
    return;
  }
  const Ground ground = epoch.ground_for_cover(geology, *drilling);
  const auto holes = std::make_shared<const HoleSet>(cut_patches(*drilling));
  if (is_whole) epoch.holes = holes;
  if (walled == 0) {
    geology = infer(*drilling, *holes, geology, ground, progress);
    return;
  }
  geology = infer_among_strata(*drilling, geology, ground, progress);
  if (!geology.extrapolation_distance) geology.extrapolation_distance = tested_distance(holes->patches());
}

/// The geology of one of several epochs.
Geology infer_own_rocks(Epoch& epoch, bool is_youngest, const Box* region_to_unfold, const Geology& given,
                        Progress& progress) {
  const auto& rocks = epoch.for_walls.drilling->samples.category_names;
  std::vector<std::string> names;
  std::ranges::copy_if(rocks, std::back_inserter(names),
                       [&](const std::string& rock) { return given.faults_after(rock) == epoch.faults; });
  Geology own = given.only(names);
  own.faults.clear();
  if (region_to_unfold == nullptr) {
    names.emplace_back(all_older_rocks);
  } else if (names.size() == 1) {
    own.events = {{names[0], EventKind::body, Relation::abuts}};
    return own;
  }
  std::vector<int> groups;
  for (const std::string& rock : rocks) {
    const auto place = std::min(std::ranges::find(names, rock) - names.begin(), std::ssize(names) - 1);
    groups.push_back(given.faults_after(rock) < epoch.faults ? no_category : static_cast<int>(place));
  }
  const auto drilling =
      std::make_shared<const Drillholes>(epoch.for_walls.drilling->regrouped(groups, names));
  const auto top = own.published ? std::nullopt : likely_cover(*drilling);
  if (top && names[*top] != all_older_rocks && !own.event_of(names[*top]).kind) {
    if (!is_youngest) {
      own.event_for(names[*top]).kind = EventKind::body;
      own.event_for(names[*top]).may_be_thin = true;
    } else if (own.infer_series && names.size() == 2 && !own.event_of(names[*top]).blend.has_members()) {
      // What has buried a fault scarp lies on an unconformity.
      own.add_series(std::array{names[*top]});
    }
  }
  infer_rocks(epoch, drilling, region_to_unfold, own, progress);
  if (region_to_unfold != nullptr) return own;
  names.pop_back();
  own = own.only(names);
  for (GeologicalEvent& event : own.events) {
    if (!event.cuts()) event.relation = Relation::intrudes;
  }
  return own;
}

}  // namespace

Ground Epoch::ground_for_cover(const Geology& geology, const Drillholes& drilling) const {
  const bool has_ground = ground && !for_bodies.frame;
  for (const GeologicalEvent& event : geology.events) {
    // A file's cover is made a body by --cover.
    const bool overruled = event.is_walled() || (event.line > 0 && event.kind == EventKind::body);
    if (event.base.drape > 0.0 && !has_ground && !overruled) {
      geology.refuse(event.line, "drape",
                     fmt::format("{}needs --topography or --collar-topography, and layers that are not {}.",
                                 event.line > 0 ? "a drape " : "", faults > 0 ? "faulted" : "unfolded"));
    }
  }
  return has_ground && (geology.cover(drilling.samples.category_names) || likely_cover(drilling)) ? ground
                                                                                                  : Ground{};
}

std::vector<Epoch> epochs_of(const std::shared_ptr<const Drillholes>& logged,
                             const std::shared_ptr<const FaultNetwork>& faults, const Geology& geology,
                             const GeologicalControl& control, const Ground& ground) {
  std::set<std::size_t> counts;
  for (const std::string& rock : logged->samples.category_names) counts.insert(geology.faults_after(rock));
  std::vector<Epoch> epochs;
  for (const std::size_t count : counts) {
    if (count == 0) {
      epochs.push_back({0, {logged}, {logged}, control, ground});
      continue;
    }
    const RestoredData restored{std::make_shared<const Drillholes>(restore_holes(*logged, *faults, count)),
                                unfaulting(faults, count)};
    epochs.push_back({count, restored, restored, restored_control(control, *faults, count)});
  }
  return epochs;
}

void infer_by_epoch(std::span<Epoch> epochs, const Box& region, Geology& geology, Progress& progress) {
  // Whoever asks for unfolding has chosen how the layers are to be followed.
  const GeologicalControl& control = epochs[0].control;
  geology.infer_series &= !geology.folding.from_logs && control.guide.empty() && control.dips.empty();
  Epoch& oldest = epochs.back();
  if (epochs.size() == 1) {
    infer_rocks(oldest, oldest.for_walls.drilling, &region, geology, progress);
    return;
  }
  const Geology given = geology;
  geology.events.clear();
  geology.intercepts.clear();
  int series = 0;
  for (Epoch& epoch : epochs) {
    Geology own = infer_own_rocks(epoch, &epoch == epochs.data(), &epoch == &oldest ? &region : nullptr,
                                  given, progress);
    const int younger_series = series;
    for (GeologicalEvent& event : own.events) {
      if (event.kind == EventKind::layer) series = std::max(series, event.series += younger_series);
      geology.events.push_back(std::move(event));
    }
    geology.intercepts.insert(geology.intercepts.end(), own.intercepts.begin(), own.intercepts.end());
    geology.folding = own.folding;
    if (own.extrapolation_distance) geology.extrapolation_distance = own.extrapolation_distance;
  }
  if (!geology.published)
    oldest.holes = std::make_shared<const HoleSet>(cut_patches(*oldest.for_bodies.drilling));
}

}  // namespace isolith
