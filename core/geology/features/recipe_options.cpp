#include "geology/features/recipe_options.h"

#include <fmt/core.h>

#include "base/error.h"

namespace isolith {

Recipe given_recipe(const ModelOptions& options, std::span<const std::string> names) {
  Recipe given{AgeOrder::parse(options.ages.age_order, names), read_blends(options.blends, names)};
  const auto cover = read_cover(options.blends, names);
  if (!cover) return given;
  given.cover = {*cover};
  auto& ranked = given.order.youngest_first;
  const auto place = std::ranges::find(ranked, *cover);
  if (place == ranked.end()) {
    ranked.insert(ranked.begin(), *cover);
  } else if (place != ranked.begin()) {
    throw ParameterError(
        "cover", fmt::format("\"{}\" lies on all other rocks, so it must be the first in --age-order.",
                             names[*cover]));
  }
  return given;
}

Drape given_drape(const BlendOptions& options, const std::optional<Surface>& topography,
                  bool may_be_covered) {
  if (options.drape > 0.0 && !topography)
    throw ParameterError("drape",
                         "needs --topography or --collar-topography, and layers that are not unfolded.");
  if (options.drape > 0.0 && options.cover == "none")
    throw ParameterError("drape", "shapes a cover's base, and --cover is none.");
  const auto share = options.blend_for.empty() ? options.drape : options.drape.value_or(0);
  return {topography && may_be_covered && share != 0.0 ? ground_from(*topography) : Ground{}, share};
}

void write_cover(const std::optional<Cover>& cover, std::span<const std::string> names, BlendOptions& chosen,
                 Progress& progress) {
  const bool inferred = chosen.cover.empty();
  chosen.cover = cover ? AgeOrder{names.size(), {cover->category}}.text(names) : "none";
  if (!cover) {
    if (chosen.drape > 0.0) progress.warn("--drape has no effect without a cover. --cover names one.");
    return;
  }
  if (inferred) {
    progress.note(
        fmt::format("Chose --cover \"{}\", whose base is drawn as a surface, which fits left-out holes best.",
                    chosen.cover));
  }
  if (chosen.drape || !cover->drape.ground) return;
  chosen.drape = cover->drape.share;
  progress.note(
      fmt::format("Chose --drape {}: the share of the topography's relief that the cover's base follows.",
                  chosen.drape.value_or(0)));
}

}  // namespace isolith
