#include "geology/independent_blocks.h"

#include <algorithm>

#include "geology/faults/restored_holes.h"
#include "geology/fields/field_sum.h"
#include "geology/fit.h"

namespace isolith {
namespace {

/// The field of a rock that a block does not have.
constexpr double not_in_block = 1e6;

template <class Take>
void for_blocks(const IndependentBlocks& apart, const Targets& targets, Take take) {
  const auto rows = apart.rows_by_block(targets);
  for (std::size_t b = 0; b < rows.size(); ++b) {
    std::vector<Point> places(rows[b].size());
    std::ranges::transform(rows[b], places.begin(), [&](std::size_t i) { return targets[i]; });
    if (!places.empty()) take(apart.blocks()[b], Targets(std::move(places)), rows[b]);
  }
}

/// Only the rocks that are logged and not `younger`.
Drillholes with_own_rocks(const Drillholes& holes, const std::vector<bool>& younger) {
  std::vector<int> groups(younger.size(), no_category);
  std::vector<std::string> names;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    if (younger[k] || std::ranges::count(holes.samples.categories, static_cast<int>(k)) == 0) continue;
    groups[k] = static_cast<int>(names.size());
    names.push_back(holes.samples.category_names[k]);
  }
  return holes.regrouped(groups, std::move(names));
}

}  // namespace

IndependentBlocks::IndependentBlocks(GeologicalModel shared, AgeLevel level, const FaultWalls& parting,
                                     std::vector<BlockRocks> blocks)
    : shared_(std::move(shared)), level_(std::move(level)), parting_(parting), blocks_(std::move(blocks)) {}

FieldTable IndependentBlocks::at(const Targets& targets, Progress& progress) const {
  FieldTable fields(targets.size(), level_.categories.size(), not_in_block);
  for_blocks(
      *this, targets, [&](const BlockRocks& block, const Targets& places, std::span<const std::size_t> rows) {
        const FieldTable own =
            block.model ? block.model->fields()(places, progress) : FieldTable(rows.size(), 1, -not_in_block);
        for (std::size_t c = 0; c < level_.categories.size(); ++c) {
          const std::size_t k =
              std::ranges::find(block.rocks, shared_.rocks()[level_.categories[c]]) - block.rocks.begin();
          for (std::size_t i = 0; k < block.rocks.size() && i < rows.size(); ++i)
            fields(rows[i], c) = own(i, k);
        }
      });
  return fields;
}

FieldTable IndependentBlocks::without(const HoleSet& holes, Progress& progress) const {
  return some_columns(shared_.without(holes, progress), level_.categories);
}

Strata IndependentBlocks::strata() const {
  Strata all;
  for (const Strata& event : shared_.strata())
    std::ranges::copy_if(event.each, std::back_inserter(all.each),
                         [&](const Stratum& each) { return !level_.younger[each.rock]; });
  all.heights = [self = shared_from_this(), strata = all.each](const Targets& targets) {
    return self->heights(strata, targets);
  };
  return all;
}

std::vector<std::vector<std::size_t>> IndependentBlocks::rows_by_block(const Targets& targets) const {
  std::vector<std::vector<std::size_t>> rows(blocks_.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const FaultWalls walls = shared_.faults()->walls_at(targets[i]) & parting_;
    rows[std::ranges::find(blocks_.begin(), blocks_.end() - 1, walls, &BlockRocks::walls) - blocks_.begin()]
        .push_back(i);
  }
  return rows;
}

std::shared_ptr<const IndependentBlocks> IndependentBlocks::with_blocks(
    std::vector<BlockRocks> blocks) const {
  return std::make_shared<const IndependentBlocks>(shared_, level_, parting_, std::move(blocks));
}

FieldTable IndependentBlocks::heights(std::span<const Stratum> strata, const Targets& targets) const {
  FieldTable found(targets.size(), 2 * strata.size(), not_in_block);
  for_blocks(*this, targets,
             [&](const BlockRocks& block, const Targets& places, std::span<const std::size_t> rows) {
               for (const Strata& event : block.model ? block.model->strata() : std::vector<Strata>()) {
                 const FieldTable own = event.heights(places);
                 for (std::size_t c = 0; c < own.columns(); ++c) {
                   const std::size_t s =
                       std::ranges::find(strata, event.each[c / 2].name, &Stratum::name) - strata.begin();
                   for (std::size_t i = 0; s < strata.size() && i < rows.size(); ++i)
                     found(rows[i], 2 * s + c % 2) = own(i, c);
                 }
               }
             });
  return found;
}

GeologicalModel with_independent_blocks(GeologicalModel model, const GeologicalControl& control,
                                        const Targets& region, Progress& progress) {
  Geology stated = model.geology();
  const std::size_t first =
      std::ranges::find(stated.faults, true, &FaultEvent::independent) - stated.faults.begin();
  AgeLevel level;
  for (std::size_t k = 0; k < model.rocks().size(); ++k) {
    level.younger.push_back(model.faults_after(static_cast<int>(k)) <= first);
    if (!level.younger[k]) level.categories.push_back(k);
  }
  if (level.categories.size() < 2) return model;
  FaultWalls parting;
  for (std::size_t k = 0; k < stated.faults.size(); ++k)
    parting[k] = std::exchange(stated.faults[k].independent, false);
  stated.fault_codes.clear();

  const Drillholes pieces = cut_at_faults(model.drilling(), *model.faults(), stated.faults.size());
  const auto walls_of = [&](const Drillhole& piece) {
    return model.faults()->walls_at(pieces.samples.points[piece.samples[piece.samples.size() / 2].sample]) &
           parting;
  };
  std::vector<FaultWalls> drilled;
  for (const Drillhole& piece : pieces.holes) {
    if (std::ranges::count(drilled, walls_of(piece)) == 0) drilled.push_back(walls_of(piece));
  }
  std::vector<BlockRocks> blocks;
  for (const FaultWalls& walls : drilled) {
    Drillholes own = with_own_rocks(
        pieces.without([&](const Drillhole& piece) { return walls_of(piece) != walls; }), level.younger);
    BlockRocks block{walls, own.samples.category_names};
    const auto is_elsewhere = [&](const Point& place) {
      return (model.faults()->walls_at(place) & parting) != walls;
    };
    for (Stroke& line : own.lines) std::erase_if(line.points, is_elsewhere);
    GeologicalControl near = control;
    std::erase_if(near.dips, [&](const Orientation& dip) { return is_elsewhere(dip.place); });
    if (near.dips.empty()) near.dips = control.dips;
    try {
      Progress quiet(cancel_only(progress));
      if (block.rocks.size() > 1) block.model = fit(own, stated.only(block.rocks), near, region, quiet);
      if (!block.rocks.empty()) blocks.push_back(std::move(block));
    } catch (const InputError& error) {
      progress.warn(
          fmt::format("The fault block of hole {} has too few logs to be modelled apart, so it follows "
                      "the others ({})",
                      own.holes[0].label(), error.what()));
    }
  }
  blocks.push_back({{}, model.rocks(), model});
  std::vector<Event> events = model.events();
  std::erase_if(events, [&](const Event& event) { return !level.younger[event.level.categories[0]]; });
  events.push_back(
      {std::make_shared<const IndependentBlocks>(model, level, parting, std::move(blocks)), level});
  return model.with_events(std::move(events));
}

}  // namespace isolith
