#include "geology/inference/infer.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "geology/cross_validation/cover_patches.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/inference/latent_choice.h"
#include "geology/inference/recipe_search.h"
#include "geology/inference/rock_extent.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

bool has_open_blend(const Recipe& recipe) {
  return std::ranges::any_of(recipe.order.levels(), [&](const AgeLevel& level) {
    return std::ranges::any_of(level.categories,
                               [&](std::size_t k) { return !recipe.blends[k].is_weighted(); });
  });
}

OpenChoices open_choices(const Drillholes& drilling, const Geology& given, const AgeOrder& order,
                         std::size_t holes) {
  const auto& names = drilling.samples.category_names;
  const auto listed = [&](std::size_t k) {
    return std::ranges::count(given.events, names[k], &GeologicalEvent::rock) > 0;
  };
  OpenChoices open;
  const bool can_rank = holes >= tuning::min_holes_for_ages && order.youngest_first.size() + 2 < names.size();
  for (std::size_t k = 0; can_rank && k < names.size(); ++k) {
    if (!given.event_of(names[k]).relation) (listed(k) ? open.older : open.of_any_age).push_back(k);
  }
  if (const auto top = given.cover(names) ? std::nullopt : likely_cover(drilling)) {
    const GeologicalEvent event = given.event_of(names[*top]);
    const bool may_be_youngest =
        order.youngest_first.empty() ? !event.relation : order.youngest_first[0] == *top || !listed(*top);
    if (!event.kind && may_be_youngest) open.cover = {*top, event.base};
  }
  return open;
}

/// What no search has chosen.
void fill_defaults(const Drillholes& drilling, double spacing, Recipe& recipe) {
  for (const AgeLevel& level : recipe.order.levels()) {
    const auto extents = rock_extents(drilling, level.younger);
    const auto scattered = scattered_sizes(drilling, level.younger);
    for (const std::size_t k : level.categories) {
      Blend& blend = recipe.blends[k];
      if (!blend.has_members()) blend.members = {{.shape = Shape::linear}};
      if (!blend.drift) blend.drift = extents[k].one_sided ? Drift::linear : Drift::constant;
      if (blend.max_extrapolation) continue;
      const double reach = std::max(spacing, extents[k].size);
      if (const auto& size = scattered[k]; size && !extents[k].one_sided) {
        const double least = std::max(hole_spacing(drilling), tuning::scattered_reach_share * spacing);
        blend.max_extrapolation = round_to_digits(std::min(reach, std::max(least, *size)), 3);
      } else {
        blend.max_extrapolation = extents[k].open ? Box::far : round_to_digits(reach, 3);
      }
    }
  }
}

/// The base of the youngest rock, with the drape that the search has chosen, if any, and weighed against that
/// rock's blend.
BaseSurface settled_base(const Drillholes& drilling, Recipe& recipe, const Geology& given,
                         const Ground& ground, Progress& progress) {
  const AgeLevel level = recipe.order.levels()[0];
  const std::size_t k = level.categories[0];
  const GeologicalEvent event = given.event_of(drilling.samples.category_names[k]);
  const HoleSet holes(cut_cover_patches(drilling));
  const CandidateRanking judge(holes.patches(), level, {});
  BaseSurface known = event.base;
  if (recipe.base) known.drape = recipe.base->base.drape;
  recipe.base = fit_base(drilling, holes.patches(), k, known, ground, judge);
  if (!recipe.base) {
    given.refuse(
        event.line, "cover",
        fmt::format("fewer than three holes start in \"{}\" and pass down out of it, so it has no base to "
                    "draw.",
                    event.rock));
  }
  if (ground && !event.base.drape) {
    progress.note(
        fmt::format("Chose --drape {}: the share of the topography's relief that the cover's base follows.",
                    recipe.base->base.drape.value_or(0)));
  }
  BaseSurface& base = recipe.base->base;
  base.weight = event.base.weight;
  if (base != event.base || !base.weight || !event.blend.is_weighted()) {
    std::vector<double> blend = holes.blended(level, recipe.blends, progress).column(0);
    recipe.base->weigh(judge, k, blend);
  }
  return base;
}

}  // namespace

std::vector<GeologicalEvent> events_in_order(const Geology& given, const AgeOrder& order,
                                             std::span<const std::string> rocks) {
  std::vector<std::size_t> all = order.youngest_first;
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    if (std::ranges::count(all, k) == 0) all.push_back(k);
  }
  std::vector<GeologicalEvent> events;
  for (const std::size_t k : all) {
    GeologicalEvent event = given.event_of(rocks[k]);
    event.kind = event.kind.value_or(EventKind::body);
    if (!event.cuts())
      event.relation = events.size() < order.youngest_first.size() ? Relation::intrudes : Relation::abuts;
    events.push_back(std::move(event));
  }
  return events;
}

Geology infer(const Drillholes& drilling, const HoleSet& holes, Geology given, const Ground& ground,
              Progress& progress) {
  const auto& names = drilling.samples.category_names;
  const Patches& patches = holes.patches();
  const Recipe stated{given.age_order(names), given.blends(names), given.cover(names).has_value()};
  const OpenChoices open = open_choices(drilling, given, stated.order, patches.holes);

  Recipe recipe = stated;
  const bool searched = patches.holes >= tuning::min_holes_to_choose &&
                        (has_open_blend(stated) || open.has_ages() || open.cover);
  if (searched) {
    progress.start("Choosing the model", 0);
    recipe = search_recipe(drilling, holes, stated, open, ground, progress);
  }
  const double spacing = tested_distance(patches);
  fill_defaults(drilling, spacing, recipe);
  choose_methods(holes, stated, searched && drilling.samples.size() <= tuning::max_samples_for_latent, recipe,
                 progress);

  std::vector<GeologicalEvent> events = events_in_order(given, recipe.order, names);
  for (GeologicalEvent& event : events) {
    event.blend = recipe.blends[drilling.samples.category_named(event.rock)];
    event.base = {};
  }
  if (has_open_blend(stated))
    progress.note(std::ranges::any_of(stated.blends, &Blend::is_weighted)
                      ? "Chose the trend, drift and maximum extrapolation of the rocks that were left open."
                      : "Chose each rock's trend, kernels, drift and maximum extrapolation.");
  if (recipe.base) {
    progress.note(fmt::format("Chose --cover \"{}\" by cross-validation: its base is drawn as a surface.",
                              events[0].rock));
  }
  if (recipe.covered) {
    events[0].base = settled_base(drilling, recipe, given, ground, progress);
    events[0].kind = EventKind::series;
    events[0].relation = Relation::erodes;
  }
  if (const auto& ranked = recipe.order.youngest_first; ranked != stated.order.youngest_first) {
    std::vector<std::string> listed(ranked.size());
    std::ranges::transform(ranked, listed.begin(), [&](std::size_t k) { return names[k]; });
    progress.note(
        fmt::format("Chose --age-order \"{}\", youngest first, by cross-validation.", join(listed, ",")));
  }
  given.events = std::move(events);
  if (!given.extrapolation_distance) given.extrapolation_distance = spacing;
  return given;
}

}  // namespace isolith
