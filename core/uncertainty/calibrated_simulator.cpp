#include "uncertainty/calibrated_simulator.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "base/parallel.h"
#include "base/text.h"
#include "geology/realizations/error_field.h"
#include "geology/realizations/uncertain_event.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

constexpr std::size_t left_out_realizations = 100;

void warn_of_few_holes(const Drillholes& drilling, Progress& progress) {
  if (drilling.holes.size() < tuning::min_holes_to_calibrate) {
    progress.warn(
        fmt::format("There are too few holes to calibrate the realizations: {}, where it takes {}. P10 to "
                    "P90 then shows how freely the contacts can move between the holes, but is not an 80% "
                    "interval; the true volumes may well lie outside it.",
                    drilling.holes.size(), tuning::min_holes_to_calibrate));
  }
  const auto& names = drilling.samples.category_names;
  std::vector<std::set<int>> holes(names.size());
  for (std::size_t i = 0; i < drilling.hole_of.size(); ++i)
    holes[drilling.samples.categories[i]].insert(drilling.hole_of[i]);
  for (std::size_t k = 0; k < names.size() && drilling.holes.size() > 1; ++k) {
    if (holes[k].size() != 1) continue;
    progress.warn(
        fmt::format("\"{}\" is seen in only one hole, so no other hole can test its size. Its P10 to P90 "
                    "rests on an assumed shape, and gives only the order of magnitude.",
                    names[k]));
  }
}

std::shared_ptr<const Realizations> calibrated(const ModelledRocks& rocks, Progress& progress) {
  progress.start("Calibrating by cross-validation", 0);
  warn_of_few_holes(rocks.drilling(), progress);
  if (rocks.calibration != nullptr && *rocks.calibration) return *rocks.calibration;
  auto made = std::make_shared<const Realizations>(rocks.model.fitted, progress);
  if (rocks.calibration != nullptr) *rocks.calibration = made;
  return made;
}

/// Fault blocks that are modelled apart have too few holes each, so the model that they share stands for
/// them.
const Realizations& of_all_holes(const Realizations& realizations) {
  return realizations.of_blocks().empty() ? realizations : *realizations.of_blocks().back();
}

std::vector<CategoryIndex> as_indices(const std::vector<int>& rocks) {
  std::vector<CategoryIndex> indices(rocks.size());
  std::ranges::transform(rocks, indices.begin(), [](int rock) { return static_cast<CategoryIndex>(rock); });
  return indices;
}

}  // namespace

CalibratedSimulator::CalibratedSimulator(const ModelledRocks& rocks, Progress& progress)
    : RockSimulator(rocks),
      realizations_(calibrated(rocks, progress)),
      at_targets_(*realizations_, rocks.targets, progress) {}

void CalibratedSimulator::describe(nlohmann::ordered_json& findings) const {
  constexpr std::array kinds{"field", "position", "thickness", "base"};
  const auto& [model, events] = of_all_holes(*realizations_).correlations()[0];
  const auto rounded = [](double value) { return round_to_digits(value, 3); };
  for (const auto& event : events) {
    for (const Variable& each : event->variables) {
      const ErrorModel& error = each.error;
      findings["calibration"].push_back(
          {{"rock", model.rocks()[each.rock]},
           {"side_field", 0},
           {"model", 1},
           {"offset", rounded(each.growth() * error.offset + 0.0)},
           {"sparse_offset", rounded(each.growth() * error.sparse_offset + 0.0)},
           {"shift", rounded(error.shift)},
           {"variogram", fmt::format("1 gau({})", rounded(local_range(error)))},
           {"name", each.name},
           {"variable", kinds[static_cast<std::size_t>(each.kind)]},
           {"gap", rounded(error.spacing.usual)},
           {"spread", rounded(error.spread)},
           {"holes", rounded(error.holes)}});
    }
  }
}

LeftOutRealizations CalibratedSimulator::left_out(std::uint64_t seed, Progress& progress) const {
  const Realizations& realizations = of_all_holes(*realizations_);
  const LeftOutCore& core = realizations.core();
  // Scattered points have no core, though a few may line up by chance.
  if (core.lengths.empty() || 2 * core.points.holes.size() < core.holes.patches().holes) return {};
  LeftOutRealizations found{core.points.numbers, std::vector<int>(core.lengths.size()), core.lengths,
                            std::vector<std::vector<CategoryIndex>>(left_out_realizations)};
  std::ranges::transform(core.points.logged, found.logged.begin(), &RockInterval::rock);
  const RealizationsAt along(realizations);
  parallel_for(found.each.size(), 1, [&](std::size_t number, std::size_t) {
    found.each[number] = as_indices(along.rocks({seed, static_cast<int>(number)}));
    progress.advance(0);
  });
  return found;
}

void CalibratedSimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  const int at_once = std::min(thread_count(), 8);
  for (int first = run.first_realization; first < run.end(); first += at_once) {
    std::vector<std::vector<CategoryIndex>> batch(std::min(at_once, run.end() - first));
    parallel_for(batch.size(), 1, [&](std::size_t j, std::size_t) {
      batch[j] = as_indices(at_targets_.rocks({run.seed, first + static_cast<int>(j)}));
      progress.advance(0);
    });
    for (std::size_t j = 0; j < batch.size(); ++j) draws(first + static_cast<int>(j), batch[j]);
  }
}

}  // namespace isolith
