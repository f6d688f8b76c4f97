#include "geology/realizations/realizations.h"

#include <algorithm>

#include "geology/features/walled_rocks.h"
#include "geology/independent_blocks.h"
#include "geology/realizations/centring.h"
#include "geology/realizations/event_draws.h"

namespace isolith {
namespace {

/// How many ways of correlating are fitted, where any intercept is in doubt.
constexpr std::size_t other_correlations = 3;

/// One draw of an event. It takes places as they lie today.
class DrawnEvent : public Feature {
 public:
  DrawnEvent(std::shared_ptr<const UncertainEvent> event, std::size_t part,
             std::shared_ptr<const UncertainFaults> faults, std::size_t faults_after, Strata strata,
             const RandomKey& key)
      : event_(std::move(event)),
        part_(part),
        faults_(std::move(faults)),
        faults_after_(faults_after),
        strata_(std::move(strata.each)),
        key_(key) {}

  [[nodiscard]] FieldTable at(const Targets& targets, Progress& progress) const override {
    return draws_at(targets, progress).fields(key_, faults_.get());
  }
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override {
    return each_without({&event_->event, 1}, holes, progress)[0];
  }
  [[nodiscard]] Strata strata() const override {
    return {
        strata_, [self = *this](const Targets& targets) {
          Progress quiet;
          return self.draws_at(targets, quiet).heights(self.key_, self.faults_.get(), self.strata_.size());
        }};
  }

 private:
  [[nodiscard]] EventDraws draws_at(const Targets& targets, Progress& progress) const {
    DrawnPlaces places(targets, faults_after_ > 0 ? faults_.get() : nullptr);
    return {event_, part_, places, faults_after_, DrawScope::fields, progress};
  }

  std::shared_ptr<const UncertainEvent> event_;
  std::size_t part_;
  std::shared_ptr<const UncertainFaults> faults_;
  std::size_t faults_after_;
  std::vector<Stratum> strata_;
  RandomKey key_;
};

std::shared_ptr<UncertainEvent> uncertain_event(const GeologicalModel& model, const Event& event,
                                                const LeftOutCore& core, Progress& progress) {
  if (dynamic_cast<const IndependentBlocks*>(event.feature.get()) != nullptr) return certain_event(event);
  if (dynamic_cast<const WalledRocks*>(event.feature.get()) != nullptr)
    return uncertain_strata(event, core, progress);
  return uncertain_bodies(model, event, core, progress);
}

/// Each intercept is a stray in as many of the other correlations as its confidence leaves room for.
Realizations::Correlation other_correlation(const Realizations::Correlation& own, std::size_t which,
                                            const LeftOutCore& core, Progress& progress) {
  const GeologicalModel& model = own.model;
  std::vector<SheetIntercept> intercepts = model.geology().intercepts;
  std::vector<bool> changed(model.rocks().size());
  const Random random = RandomKey{}.random();
  for (std::size_t i = 0; i < intercepts.size(); ++i) {
    const double turn =
        (static_cast<double>((which + random.bits(first_node_of(correlation_part, i + 1))[0]) %
                             other_correlations) +
         0.5) /
        other_correlations;
    if (intercepts[i].sheet.empty() || !(turn > intercepts[i].confidence)) continue;
    const auto is_fellow = [&](const SheetIntercept& each) {
      return each.rock == intercepts[i].rock && each.sheet == intercepts[i].sheet;
    };
    if (std::ranges::count_if(intercepts, is_fellow) == 1) continue;
    intercepts[i].sheet.clear();
    changed[model.drilling().samples.category_named(intercepts[i].rock)] = true;
  }
  Realizations::Correlation other = own;
  std::vector<Event> events = model.events();
  for (std::size_t e = 0; e < events.size(); ++e) {
    const auto* const walled = dynamic_cast<const WalledRocks*>(events[e].feature.get());
    if (walled == nullptr ||
        std::ranges::none_of(events[e].level.categories, [&](std::size_t k) { return changed[k]; }))
      continue;
    events[e].feature = std::make_shared<const WalledRocks>(walled->correlated_as(intercepts));
    other.events[e] = uncertain_strata(events[e], core, progress);
  }
  if (other.events != own.events) other.model = model.with_events(std::move(events));
  return other;
}

/// The mean error of the faulted strata's positions, if there are any.
std::optional<double> faulted_wall_error(const Realizations::Correlation& own) {
  double sum = 0, count = 0;
  for (const auto& event : own.events) {
    for (const Variable& each : event->variables) {
      if (each.growth() == 0 && own.model.faults_after(each.rock) > 0) sum += each.error.spread, ++count;
    }
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

}  // namespace

Realizations::Realizations(const GeologicalModel& model, Progress& progress)
    : core_(std::make_shared<const LeftOutCore>(model)) {
  Progress quiet(cancel_only(progress));
  Correlation own{model, {}};
  for (const Event& event : model.events())
    own.events.push_back(uncertain_event(model, event, *core_, quiet));
  correlations_ = {own};
  for (std::size_t which = 0; which < other_correlations; ++which)
    correlations_.push_back(other_correlation(own, which, *core_, quiet));
  if (std::ranges::count(correlations_, own.events, &Correlation::events) == std::ssize(correlations_))
    correlations_ = {own};
  centre_on_model(correlations_, quiet);
  if (const IndependentBlocks* const apart = blocks()) {
    for (const BlockRocks& block : apart->blocks())
      of_blocks_.push_back(block.model ? std::make_shared<const Realizations>(*block.model, quiet) : nullptr);
  } else if (model.faults()) {
    faults_ = std::make_shared<const UncertainFaults>(model, faulted_wall_error(own));
  }
}

const IndependentBlocks* Realizations::blocks() const {
  return dynamic_cast<const IndependentBlocks*>(correlations_[0].model.events().back().feature.get());
}

std::size_t Realizations::correlation_of(const RandomKey& key) const {
  return correlations_.size() == 1
             ? 0
             : 1 + key.random().bits(first_node_of(correlation_part, 0))[0] % other_correlations;
}

std::size_t Realizations::faults_after(std::size_t event) const {
  const GeologicalModel& model = correlations_[0].model;
  return faults_ ? model.faults_after(static_cast<int>(model.events()[event].level.categories[0])) : 0;
}

GeologicalModel Realizations::model(const RandomKey& key) const {
  const auto& [base, uncertain] = correlations_[correlation_of(key)];
  std::vector<Event> events;
  for (std::size_t e = 0; e < uncertain.size(); ++e) {
    const Event& event = uncertain[e]->event;
    events.push_back({std::make_shared<const DrawnEvent>(uncertain[e], e, faults_, faults_after(e),
                                                         base.strata_of(event), key),
                      event.level});
  }
  if (const IndependentBlocks* const apart = blocks()) {
    std::vector<BlockRocks> drawn = apart->blocks();
    for (std::size_t b = 0; b < drawn.size(); ++b) {
      if (of_blocks_[b]) drawn[b].model = of_blocks_[b]->model(key);
    }
    events.back().feature = apart->with_blocks(std::move(drawn));
  }
  return base.drawn(std::move(events), faults_ ? faults_->network(key) : base.faults());
}

}  // namespace isolith
