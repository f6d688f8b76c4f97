#include "uncertainty/snesim_simulator.h"

#include "base/error.h"

namespace isolith {

Parameters parameters_of(PatternOptions& options) {
  SnesimOptions engine;
  const Parameters declared = parameters_of(engine);
  const auto as_in_snesim = [&](const std::string& name, int& field) {
    About about = find_parameter(declared, name).about;
    about.help += ", for snesim";
    return parameter(name, field, about);
  };
  return {as_in_snesim("template-nodes", options.template_nodes),
          as_in_snesim("multigrids", options.multigrids)};
}

void require_blocks_for_snesim(const Targets& targets) {
  if (targets.grid()) return;
  throw ParameterError(
      "uncertainty",
      "snesim matches patterns of blocks, so it cannot simulate loose points. Give a grid, or "
      "choose calibrated, boundary or direct.");
}

SnesimSimulator::SnesimSimulator(const ModelledRocks& rocks, const std::vector<bool>& zone,
                                 std::span<const int> reference, const PatternOptions& options,
                                 Progress& progress)
    : RockSimulator(rocks) {
  require_blocks_for_snesim(rocks.targets);
  freeze_outside(zone, reference);
  const std::vector<bool>& free = this->zone();
  if (std::find(free.begin(), free.end(), true) == free.end()) return;
  const Grid grid = rocks.targets.grid().value_or(Grid());
  TrainingImage image{grid, std::vector(grid.size(), no_category), rocks.samples.category_names,
                      std::vector<bool>(grid.size())};
  SnesimData data{.frozen = {kept().begin(), kept().end()}};
  for (std::size_t i = 0; i < free.size(); ++i) {
    image.categories[rocks.targets.cell(i)] = reference[i];
    image.region[rocks.targets.cell(i)] = zone[i];
    if (free[i]) data.frozen[i] = no_category;
  }
  engine_.emplace(
      image, rocks.targets, data,
      SnesimOptions{.template_nodes = options.template_nodes, .multigrids = options.multigrids, .servo = 0},
      progress);
}

void SnesimSimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  std::vector<CategoryIndex> categories = kept();
  if (!engine_) {
    for (int number = run.first_realization; number < run.end(); ++number) draws(number, categories);
    return;
  }
  Progress quiet(cancel_only(progress));
  const auto hand_over = [&](int number, std::span<const CategoryIndex> simulated) {
    std::ranges::copy(simulated, categories.begin());
    draws(number, categories);
  };
  engine_->run(run, hand_over, quiet);
}

}  // namespace isolith
