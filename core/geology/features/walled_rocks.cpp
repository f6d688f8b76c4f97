#include "geology/features/walled_rocks.h"

#include <algorithm>
#include <numeric>

#include "base/parallel.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/strata/sheet_fit.h"

namespace isolith {
namespace {

/// The blocks of a grid column by column, so that level strata are found once for each.
std::vector<std::size_t> by_columns(const Targets& targets) {
  std::vector<std::size_t> order(targets.size());
  std::iota(order.begin(), order.end(), 0);
  if (const auto& grid = targets.grid()) {
    const std::size_t layer = grid->counts[0] * grid->counts[1];
    std::vector<std::size_t> next(layer + 1);
    for (std::size_t i = 0; i < targets.size(); ++i) ++next[targets.cell(i) % layer + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (std::size_t i = 0; i < targets.size(); ++i) order[next[targets.cell(i) % layer]++] = i;
  }
  return order;
}

/// Calls `take(target, stratum, height over the top, height over the base)` for all of both.
template <class Take>
void for_heights(const Targets& targets, std::span<const int> left_out, std::span<const Stratum> strata,
                 const WalledRocks::WallFunction& walls_of, Take take) {
  const std::vector<std::size_t> order = by_columns(targets);
  parallel_for(order.size(), 4096, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> places;
    std::vector<int> holes;
    for (std::size_t j = begin; j < end; ++j) {
      places.push_back(targets[order[j]]);
      if (!left_out.empty()) holes.push_back(left_out[order[j]]);
    }
    Plans plans(places, holes);
    const std::vector<Walls> walls = walls_of(plans);
    for (std::size_t s = 0; s < strata.size(); ++s) {
      const Plan& plan = plans.in(strata[s].frame);
      for (std::size_t j = 0; j < places.size(); ++j) {
        const std::size_t c = plan.column_of(j);
        take(order[begin + j], s, plan.height(j) - walls[s].top[c], plan.height(j) - walls[s].base[c]);
      }
    }
  });
}

}  // namespace

WalledRocks::WalledRocks(std::shared_ptr<const Drillholes> drilling, AgeLevel level,
                         std::vector<Stratum> strata, WallFunction walls)
    : drilling_(std::move(drilling)),
      level_(std::move(level)),
      strata_(std::move(strata)),
      walls_(std::move(walls)) {}

WalledRocks::WalledRocks(std::shared_ptr<const Drillholes> drilling, AgeLevel level,
                         std::vector<Stratum> strata, std::vector<Sheet> sheets, Ground ground)
    : drilling_(std::move(drilling)),
      level_(std::move(level)),
      strata_(std::move(strata)),
      sheets_(std::make_shared<const std::vector<Sheet>>(std::move(sheets))),
      ground_(std::move(ground)),
      walls_([all = sheets_](Plans& plans) {
        std::vector<Walls> walls;
        for (const Sheet& sheet : *all) walls.push_back(sheet.walls(plans.in(sheet.frame)));
        return walls;
      }) {}

FieldTable WalledRocks::at(const Targets& restored, Progress& progress) const {
  return down_holes_without(restored, {}, progress);
}

FieldTable WalledRocks::without(const HoleSet& holes, Progress& progress) const {
  std::vector<Point> places;
  std::vector<int> own;
  for (const std::size_t i : holes.patches().samples) {
    places.push_back(drilling_->samples.points[i]);
    own.push_back(drilling_->hole_of[i]);
  }
  return down_holes_without(Targets(std::move(places)), own, progress);
}

FieldTable WalledRocks::down_holes_without(const Targets& places, std::span<const int> holes,
                                           Progress& progress) const {
  progress.advance(0);
  std::vector<std::size_t> columns;
  for (const Stratum& stratum : strata_)
    columns.push_back(std::ranges::find(level_.categories, stratum.rock) - level_.categories.begin());
  FieldTable found(places.size(), level_.categories.size(), nowhere);
  for_heights(places, holes, strata_, walls_,
              [&](std::size_t i, std::size_t s, double over_top, double over_base) {
                // A layer's top is made by the layers that cut it.
                double& field = found(i, columns[s]);
                field = std::min(field, strata_[s].is_sheet ? std::max(over_top, -over_base) : -over_base);
              });
  return found;
}

FieldTable WalledRocks::heights(const Targets& places, std::span<const int> holes) const {
  FieldTable found(places.size(), 2 * strata_.size());
  for_heights(places, holes, strata_, walls_,
              [&](std::size_t i, std::size_t s, double over_top, double over_base) {
                found(i, 2 * s) = over_top;
                found(i, 2 * s + 1) = over_base;
              });
  return found;
}

Strata WalledRocks::strata() const {
  return {strata_, [self = *this](const Targets& targets) { return self.heights(targets); }};
}

WalledRocks WalledRocks::endless() const {
  if (sheets_->empty()) return *this;
  std::vector<Sheet> sheets = *sheets_;
  for (Sheet& sheet : sheets) sheet.reach = Box::far;
  return {drilling_, level_, strata_, std::move(sheets), ground_};
}

WalledRocks WalledRocks::correlated_as(std::span<const SheetIntercept> intercepts) const {
  std::vector<std::optional<double>> reaches(level_.younger.size());
  for (std::size_t s = 0; s < sheets_->size(); ++s) reaches[strata_[s].rock] = sheets()[s].reach;
  return sheets_of(drilling_, level_, intercepts, reaches, ground_);
}

WalledRocks sheets_of(std::shared_ptr<const Drillholes> drilling, const AgeLevel& level,
                      std::span<const SheetIntercept> intercepts, std::span<std::optional<double>> reaches,
                      const Ground& ground) {
  std::vector<SheetPasses> all;
  std::vector<std::vector<bool>> cut_by(level.younger.size());
  std::vector<bool> younger = level.younger;
  for (const std::size_t k : level.categories) {
    cut_by[k] = younger;
    const std::vector<SheetPasses> own = passes_of(*drilling, static_cast<int>(k), intercepts, younger);
    if (!reaches[k] && !own.empty())
      reaches[k] =
          usual_reach(std::ranges::max(own, {}, [](const auto& each) { return each.passes.size(); }));
    all.insert(all.end(), own.begin(), own.end());
    younger[k] = true;
  }
  std::ranges::stable_sort(all, std::greater{}, [](const SheetPasses& each) { return each.passes.size(); });

  const auto holes = logged_holes(*drilling);
  std::vector<Sheet> sheets;
  std::vector<Stratum> strata;
  for (const SheetPasses& met : all) {
    sheets.push_back(
        fit_sheet(met, {holes, cut_by[met.rock], sheets, reaches[met.rock].value_or(0), ground}));
    Stratum& stratum = strata.emplace_back(Stratum{met.name, met.rock, true, sheets.back().frame});
    for (const Pass& pass : met.passes) stratum.pierced.push_back(pass.middle());
  }
  return {std::move(drilling), level, std::move(strata), std::move(sheets), ground};
}

WalledRocks layers_of(std::shared_ptr<const Drillholes> drilling, const AgeLevel& level, LayerStack stack) {
  std::vector<Stratum> strata;
  for (const std::size_t k : level.categories)
    strata.push_back({drilling->samples.category_names[k], static_cast<int>(k), false, stack.frame});
  for (const Drillhole* hole : logged_holes(*drilling)) {
    for (const RockInterval& each : hole->intervals) {
      if (const auto own = std::ranges::find(strata, each.rock, &Stratum::rock); own != strata.end())
        own->pierced.push_back(hole->trace.at((each.from + each.to) / 2));
    }
  }
  return {std::move(drilling), level, std::move(strata),
          [stack = std::move(stack)](Plans& plans) { return stack.walls(plans.in(stack.frame)); }};
}

}  // namespace isolith
