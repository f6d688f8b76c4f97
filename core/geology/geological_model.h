#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geology/cross_validation/intercept_scores.h"
#include "geology/faults/fault_network.h"
#include "geology/features/feature.h"
#include "geology/fields/extrapolation.h"
#include "geology/fields/scores.h"
#include "geology/frames/frame.h"
#include "geology/strata/lenses.h"
#include "geology/structure/geology.h"

namespace isolith {

/// One step of a deposit's history.
struct Event {
  std::shared_ptr<const Feature> feature;
  AgeLevel level;                        ///< its rocks, and how they meet the older ones
  std::shared_ptr<const Frame> frame{};  ///< undoes all younger deformations; null if there are none
  /// The holes in its frame, if they differ from the oldest event's.
  std::shared_ptr<const Drillholes> drilling{};
  /// What each_without gives of it on cut_patches, if fitting has found that.
  std::shared_ptr<const FieldTable> left_out{};
};

/// Each event's own fields at the probes, as if each probe's hole had not been drilled. The probes are in the
/// oldest event's frame.
[[nodiscard]] std::vector<FieldTable> each_without(std::span<const Event> events, const HoleSet& holes,
                                                   Progress& progress);

/// A model at some targets.
struct ModelValues {
  FieldTable fields{};  ///< a column for each rock; the rock that is there has the lowest value
  /// 1 for a target beyond the extrapolation distance and 0 for the others. Empty without that distance.
  std::vector<int> extrapolated{};
};

/// Some samples' fields, each as modelled without its own hole.
struct LeftOutDistances {
  std::vector<std::size_t> samples;
  std::vector<double> lengths;  ///< of the core that each stands for
  FieldTable distances;
};

/// What fitting found on left-out holes. They also led the automatic choices, so the scores flatter the
/// model.
struct CrossValidation {
  std::optional<LeftOutDistances> patches{};  ///< if the samples' patches were left out
  std::optional<Scores> scores{};
  std::vector<InterceptScore> intercepts{};  ///< for each rock; empty unless holes were left out
};

/// Which rock is anywhere: a deposit's events, youngest first. It never changes, is cheap to copy, and may be
/// asked from several threads. See geology/fit.h for how to make one.
class GeologicalModel {
 public:
  /// `restored` are the holes in the frame of the oldest event, and `logged` the same where they lie today,
  /// if that differs. Their categories are the model's rocks.
  GeologicalModel(Geology geology, std::vector<Event> youngest_first,
                  std::shared_ptr<const Drillholes> restored, CrossValidation found = {},
                  std::shared_ptr<const Drillholes> logged = {},
                  std::shared_ptr<const FaultNetwork> faults = {});

  [[nodiscard]] const std::vector<std::string>& rocks() const { return restored_->samples.category_names; }
  /// What it was fitted to.
  [[nodiscard]] const Drillholes& drilling() const { return logged_ ? *logged_ : *restored_; }
  /// The same in the frame of the oldest event.
  [[nodiscard]] const std::shared_ptr<const Drillholes>& restored() const { return restored_; }
  [[nodiscard]] const std::vector<Event>& events() const { return events_; }
  /// With nothing left open: fitting it to the same samples gives the same model, with no search.
  [[nodiscard]] const Geology& geology() const { return *geology_; }
  /// The length over which probabilities change: they are the softmax of the fields over this.
  [[nodiscard]] double omega() const { return geology_->omega.value_or(1); }
  [[nodiscard]] const std::optional<Scores>& scores() const { return found_->scores; }
  [[nodiscard]] const std::vector<InterceptScore>& intercept_scores() const { return found_->intercepts; }
  /// The worst of all events'.
  [[nodiscard]] SolverOutcome solver() const;

  /// Null if there are none.
  [[nodiscard]] const std::shared_ptr<const FaultNetwork>& faults() const { return faults_; }
  /// How many of the faults, from the youngest, displace the rock of that number.
  [[nodiscard]] std::size_t faults_after(int rock) const { return geology_->faults_after(rocks()[rock]); }

  /// Of each event that has sheets or layers, youngest first, as they lie today.
  [[nodiscard]] std::vector<Strata> strata() const;
  [[nodiscard]] Strata strata_of(const Event& event) const;
  /// The logged intervals that those leave out, which cut all else.
  [[nodiscard]] std::span<const Lens> lenses() const {
    return lenses_ ? lenses_->each() : std::span<const Lens>();
  }

  [[nodiscard]] ModelValues at(const Targets& targets, Progress& progress) const;
  /// Only the fields.
  [[nodiscard]] FieldTable fields_at(const Targets& targets, Progress& progress) const;
  /// fields_at, starting no stage of the progress. It holds a copy of the model.
  [[nodiscard]] FieldFunction fields() const;

  /// The fields at the probes, each as if its own hole had not been drilled.
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const;
  /// The same on patches of the samples, quietly. Empty with fewer than two holes.
  [[nodiscard]] LeftOutDistances left_out(Progress& progress) const;

  /// The same model with other events, which keep its cross-validation.
  [[nodiscard]] GeologicalModel with_events(std::vector<Event> youngest_first) const {
    return {*geology_, std::move(youngest_first), restored_, *found_, logged_, faults_};
  }

  /// A realization: the same with other events and faults, which have the model's rocks along every log.
  [[nodiscard]] GeologicalModel drawn(std::vector<Event> youngest_first,
                                      std::shared_ptr<const FaultNetwork> faults) const;

 private:
  /// Adds the lenses that make the model honour every log.
  void add_lenses();
  [[nodiscard]] ModelValues evaluate(const Targets& targets, bool with_flags, Progress& progress) const;

  std::shared_ptr<const Geology> geology_;
  std::vector<Event> events_;
  std::vector<AgeLevel> levels_;
  std::shared_ptr<const Drillholes> restored_, logged_;
  std::shared_ptr<const DataDistance> to_samples_;  ///< if there is an extrapolation distance
  std::shared_ptr<const Frame> unfolding_;          ///< in which that distance is measured, if any
  std::shared_ptr<const CrossValidation> found_;
  std::shared_ptr<const Lenses> lenses_;  ///< if there are strata
  std::shared_ptr<const FaultNetwork> faults_;
};

}  // namespace isolith
