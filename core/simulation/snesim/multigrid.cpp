#include "simulation/snesim/multigrid.h"

#include "simulation/snesim/search_template.h"

namespace isolith::snesim_detail {
namespace {

/// Doubling spacings, finest first.
std::vector<Offset> doubling_spacings(const Grid& grid, const Grid& image, int levels, Progress& progress) {
  std::vector<Offset> spacings{{1, 1, 1}};
  while (static_cast<int>(spacings.size()) < levels) {
    const Offset next = coarser_spacing(spacings.back(), grid, image);
    if (next == spacings.back()) {
      progress.note(fmt::format("The training image and the grid have room for {} of the {} multigrids.",
                                spacings.size(), levels));
      break;
    }
    spacings.push_back(next);
  }
  return spacings;
}

std::vector<Offset> given_spacings(const std::vector<double>& numbers) {
  std::vector<Offset> spacings((numbers.size() + 2) / 3);
  bool sound = numbers.size() % 3 == 0;
  for (std::size_t i = 0; sound && i < numbers.size(); ++i) {
    spacings[i / 3][i % 3] = static_cast<int>(numbers[i]);
    sound = i < 3 ? numbers[i] == 1 : std::fmod(numbers[i], numbers[i - 3]) == 0;
  }
  if (!sound) {
    throw ParameterError(
        "multigrid-spacing",
        "takes three whole numbers for each level, starting with 1,1,1 and each a multiple of "
        "the one before, as in 1,1,1,2,2,1,4,4,2.");
  }
  return spacings;
}

Multigrid::Level level_at(const Offset& spacing, const Grid& grid, const Grid& image,
                          const SnesimOptions& options) {
  Offset limit{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    limit[axis] = static_cast<int>(std::min(grid.counts[axis] - 1, image.counts[axis] / 2)) / spacing[axis];
  }
  auto offsets = search_template(grid, options.radius, options.template_nodes, limit);
  if (offsets.empty() && options.radius && spacing == Offset{1, 1, 1} && limit != Offset{}) {
    throw ParameterError(
        "radius", fmt::format("the ellipsoid reaches no other block; blocks are {} x {} x {}.", grid.cell.x,
                              grid.cell.y, grid.cell.z));
  }
  for (auto& offset : offsets) {
    for (std::size_t axis = 0; axis < 3; ++axis) offset[axis] *= spacing[axis];
  }
  return {spacing, std::move(offsets)};
}

/// The nearest node along an axis, twice, or the two that are equally near. A sample takes only one of
/// them, the even one, so that it neither grows nor drifts one way.
std::array<std::size_t, 2> nearest_nodes(std::size_t at, std::size_t spacing, std::size_t count,
                                         bool single) {
  const std::size_t last = (count - 1) / spacing;
  std::size_t low = (2 * at + spacing - 1) / (2 * spacing), high = (2 * at + spacing) / (2 * spacing);
  if (single) low = high = low % 2 == 0 ? low : high;
  return {std::min(low, last) * spacing, std::min(high, last) * spacing};
}

/// Each free node takes the nearest of the known blocks that it is nearest to, a sample before the others.
std::vector<Multigrid::StandIn> stand_ins_for(std::span<const KnownCell> known, const Offset& spacing,
                                              const Grid& grid, const PaddedGrid& padded,
                                              const std::vector<Mark>& start) {
  std::vector<std::tuple<std::uint32_t, bool, double, Mark>> offers;
  for (const auto& each : known) {
    const auto at = grid.ijk(each.cell);
    std::array<std::array<std::size_t, 2>, 3> near{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      near[axis] = nearest_nodes(at[axis], spacing[axis], grid.counts[axis], each.is_sample);
    }
    for (unsigned corner = 0; corner < 8; ++corner) {
      const std::array node{near[0][corner & 1U], near[1][corner >> 1U & 1U], near[2][corner >> 2U]};
      if (start[padded.place(node)] != 0) continue;
      const Point apart{1.0 * node[0] - at[0], 1.0 * node[1] - at[1], 1.0 * node[2] - at[2]};
      const std::tuple offer(padded.place(node), !each.is_sample, squared_norm(apart), each.mark);
      if (offers.empty() || offers.back() != offer) offers.push_back(offer);
    }
  }
  std::ranges::sort(offers);
  std::vector<Multigrid::StandIn> chosen;
  for (const auto& [place, is_frozen, distance, mark] : offers) {
    if (chosen.empty() || chosen.back().place != place) chosen.push_back({place, mark});
  }
  return chosen;
}

/// Adds the level's nodes that are neither known, nor stand-ins, nor `taken` by a coarser level.
void add_nodes(Multigrid& plan, Multigrid::Level& level, const Targets& targets, const Grid& grid,
               std::vector<Mark>& taken) {
  level.begin = plan.nodes.size();
  std::vector<bool> standing_in(taken.size());
  for (const auto& each : level.stand_ins) standing_in[each.place] = true;
  for (std::size_t k = 0; k < grid.counts[2]; k += level.spacing[2]) {
    for (std::size_t j = 0; j < grid.counts[1]; j += level.spacing[1]) {
      for (std::size_t i = 0; i < grid.counts[0]; i += level.spacing[0]) {
        const std::uint32_t place = plan.padded.place({i, j, k});
        if (taken[place] != 0 || standing_in[place]) continue;
        const auto target = targets.target_of_cell(grid.index(i, j, k));
        if (target) plan.nodes.push_back({place, static_cast<std::uint32_t>(*target)});
        taken[place] = 1;
      }
    }
  }
  level.end = plan.nodes.size();
}

/// A sweep heeds the many blocks behind it and hardly a lone sample ahead, which would be left as a speck. So
/// each known block is first carried so many nodes each way along the sweep.
constexpr int carried_nodes = 2;

void add_sweep(Multigrid& plan, const Offset& direction, const Targets& targets, const Grid& grid) {
  const Multigrid::Level& level = plan.levels[0];
  std::vector<Mark> known = plan.start;
  for (const auto& each : level.stand_ins) known[each.place] = each.mark;
  const auto is_known = [&](std::array<std::size_t, 3> at, std::ptrdiff_t steps) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      at[axis] += steps * direction[axis] * level.spacing[axis];
      if (at[axis] >= grid.counts[axis]) return false;
    }
    return known[plan.padded.place(at)] != 0;
  };
  plan.sweep_stages.resize(level.end);
  for (std::size_t node = 0; node < level.end; ++node) {
    const auto at = grid.ijk(targets.cell(plan.nodes[node].target));
    auto& [stage, section] = plan.sweep_stages[node];
    for (std::size_t axis = 0; axis < 3; ++axis) section += direction[axis] * static_cast<int>(at[axis]);
    while (stage < carried_nodes && !is_known(at, stage + 1) && !is_known(at, -stage - 1)) ++stage;
    plan.nodes_before_sweep += stage < carried_nodes ? 1 : 0;
  }
}

}  // namespace

Offset direction_of(Sweep sweep) {
  constexpr std::array<Offset, 7> steps{{{}, {}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, -1, 0}}};
  return steps.at(static_cast<std::size_t>(sweep));
}

Offset coarser_spacing(Offset spacing, const Grid& grid, const Grid& image) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t doubled = 2 * static_cast<std::size_t>(spacing[axis]);
    if (4 * doubled <= image.counts[axis] && doubled < grid.counts[axis]) spacing[axis] *= 2;
  }
  return spacing;
}

Multigrid::Multigrid(const Targets& targets, const Grid& grid, const Grid& image,
                     std::span<const KnownCell> known, const SnesimOptions& options, Progress& progress) {
  const auto spacings = options.multigrid_spacing.empty()
                            ? doubling_spacings(grid, image, options.multigrids.value_or(1), progress)
                            : given_spacings(options.multigrid_spacing);
  std::vector<Offset> all_offsets;
  for (const auto& spacing : spacings) {
    levels.insert(levels.begin(), level_at(spacing, grid, image, options));
    all_offsets.insert(all_offsets.end(), levels[0].offsets.begin(), levels[0].offsets.end());
  }
  padded = PaddedGrid(grid, all_offsets);
  start.resize(padded.size());
  for (const auto& each : known) start[padded.place(grid.ijk(each.cell))] = each.mark;
  places.resize(targets.size());
  for (std::size_t target = 0; target < places.size(); ++target) {
    places[target] = padded.place(grid.ijk(targets.cell(target)));
  }
  auto taken = start;
  for (auto& level : levels) {
    if (&level != &levels.back()) level.stand_ins = stand_ins_for(known, level.spacing, grid, padded, start);
    add_nodes(*this, level, targets, grid, taken);
  }
  if (const Offset direction = direction_of(options.sweep); direction != Offset{})
    add_sweep(*this, direction, targets, grid);
}

}  // namespace isolith::snesim_detail
