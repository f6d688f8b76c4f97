#include "geology/geological_model.h"

#include <algorithm>

#include "geology/cross_validation/hole_set.h"
#include "geology/fields/distance_fields.h"

namespace isolith {

std::vector<FieldTable> each_without(std::span<const Event> events, const HoleSet& holes,
                                     Progress& progress) {
  std::vector<FieldTable> fields(events.size());
  std::ranges::transform(events, fields.begin(), [&](const Event& event) {
    if (!event.drilling) return event.feature->without(holes, progress);
    return event.feature->without(HoleSet(holes.patches().moved_to(event.drilling->samples.points)),
                                  progress);
  });
  return fields;
}

GeologicalModel::GeologicalModel(Geology geology, std::vector<Event> youngest_first,
                                 std::shared_ptr<const Drillholes> restored, CrossValidation found,
                                 std::shared_ptr<const Drillholes> logged,
                                 std::shared_ptr<const FaultNetwork> faults)
    : geology_(std::make_shared<const Geology>(std::move(geology))),
      events_(std::move(youngest_first)),
      restored_(std::move(restored)),
      logged_(std::move(logged)),
      unfolding_(faults || events_.empty() ? nullptr : events_.back().frame),
      found_(std::make_shared<const CrossValidation>(std::move(found))),
      faults_(std::move(faults)) {
  for (const Event& event : events_) levels_.push_back(event.level);
  if (geology_->extrapolation_distance)
    to_samples_ = std::make_shared<const DataDistance>((faults_ ? drilling() : *restored_).samples.points);
  if (std::ranges::any_of(geology_->events, &GeologicalEvent::is_walled)) add_lenses();
}

void GeologicalModel::add_lenses() {
  std::vector<Orientation> fabric;
  for (const Strata& event : strata()) {
    for (const Stratum& stratum : event.each) {
      for (const Point& place : stratum.pierced) fabric.push_back({place, stratum.frame.pole()});
    }
  }
  const std::vector<bool> walled = geology_->walled(rocks());
  const Samples& samples = drilling().samples;
  Progress quiet;
  const std::vector<int> modelled = classify(fields_at(Targets(samples.points), quiet));
  std::vector<bool> missed(samples.size());
  for (std::size_t i = 0; i < missed.size(); ++i) {
    const int logged = samples.categories[i];
    missed[i] =
        modelled[i] != logged && modelled[i] != no_category && (walled[logged] || walled[modelled[i]]);
  }
  lenses_ = std::make_shared<const Lenses>(lenses_round(drilling(), missed, fabric));
}

SolverOutcome GeologicalModel::solver() const {
  SolverOutcome worst;
  for (const Event& event : events_) {
    const auto [regularisation, residual] = event.feature->solver();
    worst = {std::max(worst.regularisation, regularisation), std::max(worst.residual, residual)};
  }
  return worst;
}

GeologicalModel GeologicalModel::drawn(std::vector<Event> youngest_first,
                                       std::shared_ptr<const FaultNetwork> faults) const {
  GeologicalModel model = *this;
  model.events_ = std::move(youngest_first);
  model.faults_ = std::move(faults);
  return model;
}

Strata GeologicalModel::strata_of(const Event& event) const {
  Strata own = event.feature->strata();
  if (own.each.empty() || !event.frame) return own;
  for (Stratum& stratum : own.each) {
    for (Point& place : stratum.pierced) place = faults_->displace(place, faults_after(stratum.rock));
  }
  own.heights = [heights = std::move(own.heights), frame = event.frame](const Targets& targets) {
    Progress quiet;
    return heights(frame->restore(targets, quiet));
  };
  return own;
}

std::vector<Strata> GeologicalModel::strata() const {
  std::vector<Strata> all;
  for (const Event& event : events_) {
    if (Strata own = strata_of(event); !own.each.empty()) all.push_back(std::move(own));
  }
  return all;
}

ModelValues GeologicalModel::evaluate(const Targets& targets, bool with_flags, Progress& progress) const {
  // Events that follow each other with no deformation between them share their restored places.
  const Frame* frame = nullptr;
  std::optional<Targets> restored;
  const auto places_for = [&](const Frame* wanted) -> const Targets& {
    if (wanted == nullptr) return targets;
    if (frame != wanted) restored = wanted->restore(targets, progress);
    frame = wanted;
    return *restored;
  };
  ModelValues values{cut_by_age(levels_, [&](std::size_t e) {
    return events_[e].feature->at(places_for(events_[e].frame.get()), progress);
  })};
  if (lenses_) lenses_->cut_into(targets, values.fields);
  if (const auto& limit = geology_->extrapolation_distance; limit && with_flags)
    values.extrapolated = to_samples_->flag_beyond(*limit, places_for(unfolding_.get()));
  return values;
}

ModelValues GeologicalModel::at(const Targets& targets, Progress& progress) const {
  return evaluate(targets, true, progress);
}

FieldTable GeologicalModel::fields_at(const Targets& targets, Progress& progress) const {
  return evaluate(targets, false, progress).fields;
}

FieldFunction GeologicalModel::fields() const {
  return [model = *this](const Targets& targets, Progress& progress) {
    Progress quiet(cancel_only(progress));
    return model.fields_at(targets, quiet);
  };
}

FieldTable GeologicalModel::without(const HoleSet& holes, Progress& progress) const {
  std::vector<FieldTable> uncut = each_without(events_, holes, progress);
  return cut_by_age(levels_, [&](std::size_t e) { return std::move(uncut[e]); });
}

LeftOutDistances GeologicalModel::left_out(Progress& progress) const {
  if (const auto& known = found_->patches) return *known;
  const HoleSet holes(cut_patches(*restored_));
  if (holes.patches().holes < 2) return {};
  Progress quiet(cancel_only(progress));
  return {holes.patches().samples, holes.patches().probes.lengths, without(holes, quiet)};
}

}  // namespace isolith
