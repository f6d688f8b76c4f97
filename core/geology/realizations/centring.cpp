#include "geology/realizations/centring.h"

#include <algorithm>
#include <set>

#include "geology/extrapolated_part.h"
#include "geology/features/cover.h"
#include "geology/fields/distance_fields.h"
#include "geology/realizations/drawn_places.h"
#include "geology/realizations/pilot_draws.h"

namespace isolith {
namespace {

constexpr std::size_t pilot_places = 20'000;
/// Realizations stay where the logs put them if the model is within so many shifts of that, and so well
/// inside P10 to P90. Otherwise they move the rest of the way, and their shift widens by half as much.
constexpr double free_shifts = 0.8;

/// Places spread evenly within the drilling.
Targets pilot_targets(const GeologicalModel& model) {
  const Drillholes& drilling = model.drilling();
  const Box box = bounding_box(drilling.samples.points);
  const double distance = extrapolation_distance_of(model);
  const DataDistance to_samples(drilling.samples.points);
  // A draped cover goes on up into the air, which is no part of its volume.
  const auto* const cover = dynamic_cast<const Cover*>(model.events()[0].feature.get());
  const Ground ground = cover != nullptr ? cover->ground() : Ground{};
  const Random random = RandomKey{}.random();
  std::vector<Point> kept, tried(pilot_places / 4);
  for (std::size_t round = 0; round < 40 && kept.size() < pilot_places; ++round) {
    for (std::size_t i = 0; i < tried.size(); ++i) {
      const auto bits = random.bits(first_node_of(pilot_part, round * tried.size() + i));
      for (std::size_t axis = 0; axis < 3; ++axis)
        tried[i][axis] = box.low[axis] + box.size()[axis] * bits[axis] * 0x1p-32;
    }
    const std::vector<int> beyond = to_samples.flag_beyond(distance, Targets(tried));
    const std::vector<double> top = ground ? ground(Targets(tried)) : std::vector(tried.size(), Box::far);
    for (std::size_t i = 0; i < tried.size(); ++i) {
      if (beyond[i] == 0 && !(tried[i].z > top[i])) kept.push_back(tried[i]);
    }
  }
  return Targets(std::move(kept));
}

class Centring {
 public:
  Centring(std::span<const Realizations::Correlation> correlations, Progress& progress)
      : rocks_(correlations[0].model.rocks().size()) {
    DrawnPlaces places(pilot_targets(correlations[0].model));
    for (const auto& event : correlations[0].events) {
      levels_.push_back(event->event.level);
      draws_.emplace_back(event, draws_.size(), places.restored(event->event.frame.get(), progress),
                          progress);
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
    std::vector<double> offsets(rocks_), slopes(rocks_), found = realized(offsets);
    const std::vector<double> modelled = goal(found);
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
      const double slack = free_shifts * error.shift;
      error.sparse_offset -= std::clamp(error.sparse_offset, -slack, slack);
      error.shift = std::hypot(error.shift, error.sparse_offset / 2);
    }
  }

 private:
  [[nodiscard]] std::vector<int> drawn(int number) const {
    return classify(cut_by_age(levels_, [&](std::size_t e) { return draws_[e].fields(number); }));
  }

  /// The logarithm of each rock's count, once it has grown by its offset.
  [[nodiscard]] std::vector<double> realized(const std::vector<double>& offsets) {
    for (Variable* const each : variables_) each->error.sparse_offset = each->growth() * offsets[each->rock];
    std::vector<double> counts(rocks_, 1);
    for (int number = 0; number < PilotDraws::count; ++number) {
      for (const int rock : drawn(number)) {
        if (rock != no_category) counts[rock] += 1.0 / PilotDraws::count;
      }
    }
    for (double& each : counts) each = std::log(each);
    return counts;
  }

  /// The same of the model, as far as it differs from `found` by more than chance. Few places fall in a thin
  /// sheet, and other ones in each draw.
  [[nodiscard]] std::vector<double> goal(const std::vector<double>& found) const {
    const std::vector<int> modelled =
        classify(cut_by_age(levels_, [&](std::size_t e) { return draws_[e].modelled(); }));
    const std::vector<int> other = drawn(0);
    std::vector<double> counts(rocks_, 1), changes(rocks_);
    for (std::size_t i = 0; i < modelled.size(); ++i) {
      if (modelled[i] == no_category || other[i] == no_category) continue;
      ++counts[modelled[i]];
      if (other[i] != modelled[i]) ++changes[modelled[i]], ++changes[other[i]];
    }
    for (std::size_t k = 0; k < rocks_; ++k) {
      const double excess = std::exp(found[k]) - counts[k], squared = excess * excess;
      counts[k] = std::log(counts[k] + excess * std::min(1.0, 3 * changes[k] / (squared + 1e-9)));
    }
    return counts;
  }

  std::size_t rocks_;
  std::vector<AgeLevel> levels_;
  std::vector<PilotDraws> draws_;
  std::vector<Variable*> variables_;  ///< that make a rock larger or smaller
};

}  // namespace

void centre_on_model(std::span<const Realizations::Correlation> correlations, Progress& progress) {
  Centring(correlations, progress).run(progress);
}

}  // namespace isolith
