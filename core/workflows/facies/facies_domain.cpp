#include "workflows/facies/facies_domain.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "data/hole_strings.h"
#include "data/rock_names.h"
#include "interpolation/surfaces/topography.h"
#include "simulation/plurigaussian/sampled_targets.h"
#include "workflows/model/earlier/earlier_model.h"

namespace isolith {
namespace {

int unit_named(const std::string& name, std::span<const std::string> rocks) {
  const int unit = name.empty() ? no_category : matching_rock(name, rocks);
  if (unit != no_category) return unit;
  throw ParameterError(
      "unit", name.empty() ? fmt::format("name the model's rock to fill, one of {}.", join(rocks, ", "))
                           : fmt::format("the model has no rock \"{}\"{}; its rocks are {}.", name,
                                         closest_name_hint(name, rocks), join(rocks, ", ")));
}

/// For each target, whether the model has that rock there. Blocks are as in the model's own results.
std::vector<bool> inside_unit(FittedDeposit deposit, int unit, const Targets& targets, Progress& progress) {
  if (!targets.grid()) {
    deposit.rocks.chosen.cleaning = {};
    deposit.rocks.chosen.servo = {};
  }
  Progress quiet(cancel_only(progress));
  const ModelledDeposit modelled = deposit_at(deposit, targets, quiet);
  std::vector<bool> inside(targets.size());
  for (std::size_t i = 0, row = 0; i < inside.size(); ++i) {
    if (modelled.ground.empty() || modelled.ground[i]) inside[i] = modelled.model.categories[row++] == unit;
  }
  return inside;
}

/// Without the names of categories that none of them has.
Samples samples_where(const Samples& samples, const std::vector<bool>& wanted) {
  Samples some = samples.subset(flagged_rows(wanted));
  some.category_names.clear();
  for (int k = 0; k < std::ssize(samples.category_names); ++k) {
    if (std::ranges::count(some.categories, k) == 0) continue;
    std::ranges::replace(some.categories, k, static_cast<int>(some.category_names.size()));
    some.category_names.push_back(samples.category_names[k]);
  }
  return some;
}

std::string frame_remark(const RockFrame& frame, const std::string& unit, const DepositUnits& units) {
  if (!frame.moves_places())
    return fmt::format("\"{}\" is neither layered, folded nor faulted, so it is simulated as it lies.", unit);
  const std::string start = fmt::format("\"{}\" is simulated with its faults and folds undone", unit);
  if (!frame.is_flattened()) return start + ". Variograms and trends are in those coordinates.";
  const std::string height =
      frame.thickness() > 0 ? "from wall to wall in proportion, over the mean thickness of " +
                                  with_symbol(fmt::format("{:.3g}", frame.thickness()), units.length_symbol())
                            : "from its one wall";
  return fmt::format(
      "{}, and flattened. For variograms and trends, x is along its strike, y up its dip, and z {}.", start,
      height);
}

void keep_inside_unit(const EarlierModel& earlier, int unit, FaciesDomain& domain, Progress& progress) {
  const GeologicalModel& model = earlier.deposit.rocks.fitted;
  const std::string& name = model.rocks()[unit];
  domain.holds = [deposit = earlier.deposit, unit](const Targets& places, Progress& its) {
    return inside_unit(deposit, unit, places, its);
  };
  std::vector<bool> inside = domain.holds(domain.targets, progress);
  const std::vector<bool> limited = earlier.deposit.extent.limits.holds(domain.targets);
  for (std::size_t i = 0; i < inside.size(); ++i) inside[i] = inside[i] && limited[i];
  if (std::count(inside.begin(), inside.end(), true) == 0) {
    throw ParameterError("unit",
                         fmt::format("the model has \"{}\" in none of the {} blocks or points. Smaller "
                                     "blocks may find a thin unit.",
                                     name, inside.size()));
  }
  domain.targets = some_targets(domain.targets, inside);

  Samples& samples = domain.samples;
  if (const std::size_t logged = samples.size(); logged > 0) {
    samples = samples_where(samples, domain.holds(Targets(samples.points), progress));
    if (samples.size() == 0) {
      throw ParameterError("unit",
                           fmt::format("none of the {} samples lies in \"{}\" of the model. Check that "
                                       "both have the same coordinates.",
                                       logged, name));
    }
    progress.note(fmt::format("{} of the {} samples lie in \"{}\", and only those are used.", samples.size(),
                              logged, name));
  }
  domain.frame = RockFrame(model, unit);
  progress.note(frame_remark(domain.frame, name, samples.units));
}

void default_to_model_blocks(TargetInput& targets, const EarlierModel& earlier) {
  if (targets.grid || !targets.block.empty() || !targets.at.empty()) return;
  targets.grid = earlier.deposit.targets.grid();
  if (!targets.mask.empty()) return;
  targets.mask = earlier.study.targets.mask;
  targets.mask_column = earlier.study.targets.mask_column;
}

}  // namespace

Parameters parameters_of(UnitInput& input) {
  return {
      parameter("model", input.model,
                {.help = "A folder of results of isolith model, one of whose units is to be filled. Its "
                         "blocks are then the default"}),
      parameter("unit", input.unit,
                {.help = "The rock of --model to fill. It is simulated in its restored coordinates, so that "
                         "the facies follow its folds and faults",
                 .syntax = "ROCK"})};
}

std::vector<std::size_t> flagged_rows(const std::vector<bool>& flags) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    if (flags[i]) rows.push_back(i);
  }
  return rows;
}

FaciesDomain read_facies_domain(const UnitInput& unit, TargetInput& targets, const TopographyInput& ground,
                                Samples samples, const SampleInput& spelling, Progress& progress) {
  std::optional<EarlierModel> earlier;
  int rock = no_category;
  if (!unit.model.empty()) {
    default_to_model_blocks(targets, earlier.emplace(read_earlier_model(unit.model, progress)));
    rock = unit_named(unit.unit, earlier->deposit.samples.category_names);
  } else if (!unit.unit.empty()) {
    throw ParameterError("unit", "names a rock of --model, which is not given.");
  }
  Targets asked = read_targets(targets, samples, spelling, progress);
  asked = without_air(std::move(asked), read_topography(ground, spelling, samples, progress), progress);
  FaciesDomain domain{std::move(asked), std::move(samples)};
  if (earlier) keep_inside_unit(*earlier, rock, domain, progress);
  return domain;
}

Targets FaciesDomain::restored_targets() const {
  if (!frame.moves_places()) return targets;
  std::vector<Point> places(targets.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = targets[i];
  return Targets(frame.restore(places));
}

Samples FaciesDomain::restored_samples() const {
  Samples restored = samples;
  if (!frame.moves_places()) return restored;
  // Restored holes are crooked and broken, so they are recognised as they lie today.
  restored.holes = holes_or_strings(samples);
  restored.depths.resize(restored.size());
  for (const auto& hole : samples_down_holes(samples, restored.holes)) {
    for (const auto& [sample, depth] : hole) restored.depths[sample] = depth;
  }
  for (const int hole : restored.holes) {
    while (std::ssize(restored.hole_names) <= hole)
      restored.hole_names.push_back(fmt::format("#{}", restored.hole_names.size() + 1));
  }
  restored.points = frame.restore(samples.points);
  return restored;
}

CategorySink FaciesDomain::with_sampled_blocks(CategorySink sink, bool whole_blocks,
                                               Progress& progress) const {
  if (!frame.moves_places()) return sink;
  return [sink = std::move(sink), sampled = SampledTargets(samples, targets, whole_blocks, progress)](
             int number, std::span<const CategoryIndex> drawn) {
    std::vector<CategoryIndex> categories(drawn.begin(), drawn.end());
    sampled.impose(categories);
    sink(number, categories);
  };
}

}  // namespace isolith
