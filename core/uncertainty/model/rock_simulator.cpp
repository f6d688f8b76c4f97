#include "uncertainty/model/rock_simulator.h"

#include <limits>

#include "base/error.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// The logged category of each block that holds samples, or of each point that lies on one.
std::vector<int> logged_targets(const Samples& samples, const Targets& targets) {
  std::vector<int> logged = sampled_blocks(samples, targets);
  if (targets.grid()) return logged;
  // Files keep coordinates to the millimetre, so a sample's place may come back that far off.
  constexpr double reach = 1e-3;
  const PointIndex index(samples.points);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const auto hit = index.nearest(targets[i]);
    if (hit.squared_distance <= reach * reach) logged[i] = samples.categories[hit.index];
  }
  return logged;
}

}  // namespace

RockSimulator::RockSimulator(const ModelledRocks& rocks) : zone_(rocks.targets.size()) {
  const std::size_t names = rocks.samples.category_names.size();
  if (names > static_cast<std::size_t>(std::numeric_limits<CategoryIndex>::max()))
    throw InputError(fmt::format("{} categories are more than realizations can hold.", names));
  const std::vector<int>& modelled = rocks.model.categories;
  if (modelled.size() != zone_.size())
    throw InputError(
        fmt::format("the model has {} blocks or points, not {}.", modelled.size(), zone_.size()));
  const std::vector<int> logged = rocks.model.chosen.assignment.no_assign
                                      ? std::vector(zone_.size(), no_category)
                                      : logged_targets(rocks.samples, rocks.targets);
  kept_.reserve(zone_.size());
  for (std::size_t i = 0; i < zone_.size(); ++i) {
    kept_.push_back(static_cast<CategoryIndex>(logged[i] == no_category ? modelled[i] : logged[i]));
    zone_[i] = logged[i] == no_category && modelled[i] != no_category;
  }
  open_ = zone_;
}

void RockSimulator::freeze_outside(const std::vector<bool>& zone, std::span<const int> reference) {
  if (zone.size() != zone_.size())
    throw InputError(fmt::format("the zone has {} blocks or points, not {}.", zone.size(), zone_.size()));
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i] || !open_[i]) continue;
    zone_[i] = false;
    if (i < reference.size()) kept_[i] = static_cast<CategoryIndex>(reference[i]);
  }
}

void RockSimulator::describe(nlohmann::ordered_json& /*findings*/) const {}

LeftOutRealizations RockSimulator::left_out(std::uint64_t /*seed*/, Progress& /*progress*/) const {
  return {};
}

void RockSimulator::run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const {
  check_options(run);
  progress.start("Simulating rocks", run.realizations);
  const auto hold = [&](int number, std::span<CategoryIndex> categories) {
    for (std::size_t i = 0; i < kept_.size(); ++i) {
      if (!zone_[i]) categories[i] = kept_[i];
    }
    sink(number, categories);
    progress.advance();
  };
  draw(run, hold, progress);
}

std::vector<CategoryIndex> RockSimulator::realization(std::uint64_t seed, int number,
                                                      Progress& progress) const {
  std::vector<CategoryIndex> found;
  run(
      {.realizations = 1, .first_realization = number, .seed = seed},
      [&](int /*number*/, std::span<const CategoryIndex> all) { found.assign(all.begin(), all.end()); },
      progress);
  return found;
}

}  // namespace isolith
