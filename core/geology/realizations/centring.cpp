#include "geology/realizations/centring.h"

#include <algorithm>
#include <set>

#include "geology/extrapolated_part.h"
#include "geology/fields/distance_fields.h"
#include "geology/realizations/event_draws.h"

namespace isolith {
namespace {

constexpr std::size_t pilot_places = 12'000;
constexpr double max_offset = 2;

/// Places spread evenly within the drilling.
Targets pilot_targets(const GeologicalModel& model) {
  const Drillholes& drilling = model.drilling();
  const Box box = bounding_box(drilling.samples.points);
  const auto& stated = model.geology().extrapolation_distance;
  const double distance = stated ? *stated : usual_extrapolation_distance(drilling);
  const DataDistance to_samples(drilling.samples.points);
  const Random random = RandomKey{}.random();
  std::vector<Point> kept, tried(pilot_places / 4);
  for (std::size_t round = 0; round < 40 && kept.size() < pilot_places; ++round) {
    for (std::size_t i = 0; i < tried.size(); ++i) {
      const auto bits = random.bits(first_node_of(pilot_part, round * tried.size() + i));
      for (std::size_t axis = 0; axis < 3; ++axis)
        tried[i][axis] = box.low[axis] + box.size()[axis] * bits[axis] * 0x1p-32;
    }
    const std::vector<int> beyond = to_samples.flag_beyond(distance, Targets(tried));
    for (std::size_t i = 0; i < tried.size(); ++i) {
      if (beyond[i] == 0) kept.push_back(tried[i]);
    }
  }
  return Targets(std::move(kept));
}

class Centring {
 public:
  Centring(std::span<const Realizations::Correlation> correlations, Progress& progress)
      : rocks_(correlations[0].model.rocks().size()) {
    const Targets targets = pilot_targets(correlations[0].model);
    for (const auto& event : correlations[0].events) {
      levels_.push_back(event->event.level);
      draws_.emplace_back(event, draws_.size(), targets, std::span<const UncertainFaults::Neighbours>(),
                          DrawScope::volumes, progress);
    }
    std::set<Variable*> seen;
    for (const auto& correlation : correlations) {
      for (const auto& event : correlation.events) {
        for (Variable& each : event->variables) {
          if (each.growth() != 0 && seen.insert(&each).second) variables_.push_back(&each);
        }
      }
    }
  }

  void run(Progress& progress) {
    if (variables_.empty()) return;
    const std::vector<double> modelled =
        log_counts(1, [&](std::size_t e, int) { return draws_[e].modelled(); });
    std::vector<double> offsets(rocks_), slopes(rocks_), found = realized(offsets);
    for (std::size_t k = 0; k < rocks_; ++k, progress.advance(0)) {
      if (std::ranges::count(variables_, static_cast<int>(k), &Variable::rock) == 0) continue;
      offsets[k] = -0.5;
      slopes[k] = (found[k] - realized(offsets)[k]) / 0.5;
      offsets[k] = 0;
    }
    for (int round = 0; round < 8; ++round, progress.advance(0)) {
      for (std::size_t k = 0; k < rocks_; ++k) {
        if (slopes[k] > 0)
          offsets[k] =
              std::clamp(offsets[k] + 0.6 * (modelled[k] - found[k]) / slopes[k], -max_offset, max_offset);
      }
      found = realized(offsets);
    }
    for (Variable* const each : variables_) {
      ErrorModel& error = each->error;
      const double offset = offsets[each->rock];
      error.offset = 0.5 * each->growth() * offset;
      error.shift = std::hypot(error.shift, 0.5 * offset);
    }
  }

 private:
  template <class Fields>
  [[nodiscard]] std::vector<double> log_counts(int draws, Fields fields_of) const {
    // A few places more keep a rock that has hardly any from being steered by chance.
    std::vector<double> counts(rocks_, 3);
    for (int number = 0; number < draws; ++number) {
      for (const int rock :
           classify(cut_by_age(levels_, [&](std::size_t e) { return fields_of(e, number); }))) {
        if (rock != no_category) counts[rock] += 1.0 / draws;
      }
    }
    for (double& each : counts) each = std::log(each);
    return counts;
  }

  /// A rock grows with its offset.
  [[nodiscard]] std::vector<double> realized(const std::vector<double>& offsets) {
    for (Variable* const each : variables_) each->error.offset = each->growth() * offsets[each->rock];
    return log_counts(2, [&](std::size_t e, int number) { return draws_[e].fields({0, number}, nullptr); });
  }

  std::size_t rocks_;
  std::vector<AgeLevel> levels_;
  std::vector<EventDraws> draws_;
  std::vector<Variable*> variables_;  ///< that make a rock larger or smaller
};

}  // namespace

void centre_on_model(std::span<const Realizations::Correlation> correlations, Progress& progress) {
  Centring(correlations, progress).run(progress);
}

}  // namespace isolith
